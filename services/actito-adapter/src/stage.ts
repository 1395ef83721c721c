import { encodeFrame, stagedOrdersStream, Tracking } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import type { Context } from "@cartwire/runtime";
import { type Change, CURSORS, KNOWN, type Known } from "./records.ts";
import { subscriptionStates } from "./subscription.ts";

export async function hasStaged(
  { broker }: Context,
  destination: Actito,
  { stagedSeq = 0 }: Known,
): Promise<boolean> {
  return (
    stagedSeq > 0 &&
    stagedSeq > ((await (await broker.bucket(CURSORS)).get(destination.id))?.value.doneThrough ?? 0)
  );
}

/** What to note of the other subscriptions, once a change that states them has been staged. */
export function othersStaged(
  destination: Actito,
  known: Known | undefined,
  change: Change,
  seq: number,
): Known {
  if (!destination.moreSubscriptions) return {};
  const { consent, subscribed } = change;
  const joined = subscriptionStates(destination, consent?.accepted ?? subscribed, change)
    .slice(1)
    .flatMap(([name, state]) => (state === "true" ? name.toLowerCase() : []));
  return {
    othersAwaitEcho: [...new Set([...(known?.othersAwaitEcho ?? []), ...joined])],
    optInSeq: consent?.accepted && subscribed ? seq : 0,
  };
}

/** The record says "staged" before it is, so that after a crash in between nothing newer can overtake it. */
export async function stage(
  { broker }: Context,
  destination: Actito,
  key: string,
  head: Tracking,
  change: Change,
  event: { id: string; data: Uint8Array },
): Promise<number> {
  const bucket = await broker.bucket(KNOWN);
  await bucket.update(key, (known) => ({ ...known, stagedSeq: Number.MAX_SAFE_INTEGER }));
  const frame = encodeFrame({ ...Tracking.parse(head), change }, event.data);
  return broker.publish(stagedOrdersStream(destination.id), head.store ?? "", frame, { id: event.id });
}
