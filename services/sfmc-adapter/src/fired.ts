import { isoTime } from "@cartwire/contracts";
import { FIRED } from "@cartwire/contracts/journeys";
import type { Context } from "@cartwire/runtime";

export async function firedAt({ broker }: Context, onceKey: string): Promise<string | undefined> {
  return (await (await broker.bucket(FIRED)).get(onceKey))?.value;
}

/** A journey that fired without its record would fire again for the order's next version. */
export function requireRoomForRecord({ broker }: Context): Promise<void> {
  return broker.room.require(`KV_${FIRED.name}`);
}

export async function noteFired({ broker, clock }: Context, onceKey: string): Promise<void> {
  await (await broker.bucket(FIRED)).put(onceKey, isoTime(clock.now()));
}

/**
 * Whether the contact was known at the first attempt. Known and unknown contacts enter different data extensions,
 * so a repeat that changed sides would get past both primary keys.
 */
export async function wasKnownAtFirst(
  { broker }: Context,
  onceKey: string,
  isKnown: boolean,
): Promise<boolean> {
  const now = isKnown ? "known" : "unknown";
  return (
    (await (await broker.bucket(FIRED)).update(`${onceKey}.contact`, (first) => first ?? now)) === "known"
  );
}
