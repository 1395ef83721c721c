import type { Tracking } from "./envelope.ts";

// A message that an outside publisher puts into a destination's queue is first stored in the inbox, and comes back
// through the router. From then on it is searched, replayed and erased like a webhook.

export const OUTSIDE_PROVIDER = "outside";
export const OUTSIDE_EVENT = "outside.received";

/** In the place of a store, unless exactly one has the message's account source. No store can have this id. */
export const NO_STORE = "_outside";

export function withRealStore<Head extends Pick<Tracking, "store">>(
  head: Head,
): Omit<Head, "store"> & Pick<Tracking, "store"> {
  return head.store === NO_STORE ? { ...head, store: undefined } : head;
}
