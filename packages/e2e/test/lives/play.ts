import fc from "fast-check";
import { checkConsent } from "./checks/consent.ts";
import { checkErasure } from "./checks/erasure.ts";
import { checkMail } from "./checks/mail.ts";
import { checkProfile } from "./checks/profile.ts";
import { SCENES } from "./commands/scene.ts";
import { deliverDelayed } from "./commands/send.ts";
import { pairOf } from "./world/cast.ts";

/** Somebody who does less than this after their entrance is checked, but not counted as a life. */
const ACTS_OF_A_LIFE = 2;

/** Plays one crowd's scenes to the end, and gives the promises that broke, each with its pair's story. */
async function play(world, scenes, focus) {
  await world.reset();
  await fc.asyncModelRun(() => ({ model: { focus }, real: world }), scenes);
  const shoppers = Object.values(world.cast).filter(({ customer }) => customer);
  for (const shopper of shoppers) await deliverDelayed(world, shopper);
  await world.calm();

  for (const shopper of shoppers) {
    for (const check of [checkConsent, checkProfile, checkMail]) await check(world, shopper);
    if (shopper.erased) await checkErasure(world, shopper);
  }
  for (const [partner, { complaints }] of Object.entries(world.partners))
    if (complaints.length > 0) throw new Error(`${partner} refused a call: ${complaints[0]}`);

  const storyOf = ({ id }) =>
    world.story.filter(({ shopper }) => (shopper?.id ?? id) === id).map(({ line }) => line);
  const findings = world.findings.map(({ shopper, ...rest }) => ({
    ...rest,
    name: shopper.name,
    story: storyOf(shopper),
  }));
  const lives = shoppers.filter(({ acts }) => acts >= ACTS_OF_A_LIFE).length;
  return { lives, acts: shoppers.reduce((sum, { acts }) => sum + acts, 0), findings };
}

/** A crowd is one run of fast-check, and follows from its seed and its number alone. */
const runOf = (seed, crowd) => ({ seed: seed * 10_000 + crowd, numRuns: 1, unbiased: true });

export async function playCrowd(world, seed, crowd) {
  const { findings, ...counts } = await play(world, fc.sample(SCENES, runOf(seed, crowd))[0]);
  return { ...counts, findings: findings.map((finding) => ({ ...finding, seed, crowd })) };
}

/** Lets fast-check shrink a crowd for as long as the same promise breaks. Gives the shortest story that it met. */
export async function shrink(world, found, seconds) {
  const deadline = Date.now() + seconds * 1000;
  const focus = pairOf(found.name);
  const passed = new Set();
  let shortest = found;
  const holds = async (scenes) => {
    const script = [...scenes].filter((scene) => scene.check({ focus })).join();
    if (Date.now() > deadline || passed.has(script)) return true;
    const again = (await play(world, scenes, focus)).findings.find(
      ({ promise }) => promise === found.promise,
    );
    if (!again) passed.add(script);
    else if (again.story.length <= shortest.story.length) shortest = again;
    return !again;
  };
  await fc.check(fc.asyncProperty(SCENES, holds), runOf(found.seed, found.crowd));
  return shortest;
}
