import { range } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { playCrowd, shrink } from "./play.ts";
import { describeFinding, simplestOfEachKind } from "./story.ts";
import { World } from "./world/world.ts";

// These defaults are the short run. `npm run lives` has larger ones, and long-run.config.ts explains them all.
const { LIVES_SEEDS = "1", LIVES = "30", LIVES_CROWD, LIVES_PROMISE = "", LIVES_SURVEY } = process.env;
const shrinkSeconds = Number(process.env.LIVES_SHRINK_SECONDS ?? (LIVES_SURVEY ? 0 : 90));

const seeds = LIVES_SEEDS.split(",").map(Number);
const crowds = LIVES_CROWD ? [Number(LIVES_CROWD)] : range(9999);

test.for(seeds)(
  "every promise holds in the lives of seed %i",
  { timeout: 3_600_000 },
  async (seed, { task }) => {
    const world = await World.start();
    const tally = Object.assign(task.meta, { lives: 0, acts: 0, broken: [] });
    for (const crowd of crowds) {
      const { lives, acts, findings } = await playCrowd(world, seed, crowd);
      tally.lives += lives;
      tally.acts += acts;
      tally.broken.push(...findings.filter(({ promise }) => promise.includes(LIVES_PROMISE)));
      if (tally.lives >= Number(LIVES) || (tally.broken.length > 0 && !LIVES_SURVEY)) break;
    }
    console.log(`Seed ${seed}: ${tally.lives} lives of ${tally.acts} acts.`);

    for (const finding of simplestOfEachKind(tally.broken).slice(0, LIVES_SURVEY ? undefined : 1))
      Object.assign(finding, await shrink(world, finding, shrinkSeconds));
    const [simplest] = simplestOfEachKind(tally.broken);
    if (simplest) expect.fail(describeFinding(simplest));
  },
);
