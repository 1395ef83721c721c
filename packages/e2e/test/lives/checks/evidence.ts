/** Checks do not throw: each broken promise is noted, so that one run can show them all. */
export const reporter = (world, shopper) => (promise, detail) =>
  world.findings.push({ shopper, promise, detail });

export const mentions = (value, text) => JSON.stringify(value).includes(text);

const idsOf = ({ id, orders, checkouts }) =>
  [id, ...[...orders, ...checkouts].map((one) => one.id)].map(String);

/** A webhook names its store and id. Anywhere else, a shopper is known by the mark in their names. */
export function callsAbout(world, shopper, wanted) {
  const marks = [shopper.mark, shopper.erased?.mark ?? shopper.mark];
  return world.calls.filter(({ partner, body }) => {
    if (partner !== wanted || !body) return false;
    if (partner === "hook")
      return body.store === shopper.store.id && idsOf(shopper).includes(`${body.data.id}`);
    return marks.some((mark) => mentions(body, mark));
  });
}

export async function lettersOf(world, shopper) {
  return (await world.system.deadLetters()).filter(
    ({ store, entityId }) => store === shopper.store.id && idsOf(shopper).includes(entityId),
  );
}

/** Under a shared brand, the two of a pair race for one profile, and the loser gets dead letters. */
export async function ownsCdpProfile(world, shopper) {
  if (!shopper.sameBrand) return true;
  const hasSpoken = (one) => world.diary.view(one).facts.some(({ kind }) => /customer|deletion/.test(kind));
  const hasLost = async (one) =>
    (await lettersOf(world, one)).some(({ reason }) => reason === "account-collision");
  if (!hasSpoken(shopper) || (await hasLost(shopper))) return false;
  return !hasSpoken(shopper.twin) || hasLost(shopper.twin);
}
