import { destinationsFor, type EventName, type Route, type Store } from "@cartwire/contracts";
import { type Facts, isSameState } from "./facts.ts";

// `verify` reports what this file finds and `reconcile` publishes it, so that the one clears the other.

/** An order's event in the inbox. One that is a hint, or cannot be decoded, may have no facts. */
export interface Heard {
  event: EventName;
  /** The destinations that it is for, if not all. */
  only?: string[];
  facts?: Facts;
}

/** The events that a shop sends once, when an order comes to be so. */
const MILESTONES: [EventName, (facts: Facts) => boolean][] = [
  ["order.created", () => true],
  ["order.paid", ({ status }) => status === "paid"],
  ["order.cancelled", ({ isCancelled }) => isCancelled],
  ["order.fulfilled", ({ isFulfilled }) => isFulfilled],
];

export interface Comparison {
  store: Pick<Store, "id" | "provider">;
  routes: Route[];
  /** The order as the shop lists it now. */
  listed: Facts;
  /** All that has come of it since `from`. */
  heard: Heard[];
  from: number;
}

export function isEverSent({ provider }: Pick<Store, "provider">, event: EventName): boolean {
  return provider !== "woocommerce" || event === "order.created" || event === "order.updated";
}

/** The milestones that the order has passed and whose events have not come. One that is not recent may have, before `from`. */
export function unheardMilestones({
  store,
  listed,
  heard,
  from,
}: Comparison): { event: EventName; isRecent: boolean }[] {
  return MILESTONES.filter(
    ([event, shows]) =>
      isEverSent(store, event) && shows(listed) && !heard.some((one) => one.event === event),
  ).map(([event, shows]) => ({
    event,
    // By the version's own time, since an old one's webhook can come hours late.
    isRecent:
      listed.createdAt >= from ||
      heard.some(({ facts }) => facts && facts.updatedAt >= from && !shows(facts)),
  }));
}

/** The last of these events that show the order as the shop does. Within a second, any of them may be the last. */
export function showingListed(listed: Facts, heard: Heard[]): Heard[] {
  const newest = Math.max(...heard.map(({ facts }) => facts?.updatedAt ?? -1));
  return heard.filter(
    ({ facts }) => facts?.updatedAt === newest && (newest > listed.updatedAt || isSameState(facts, listed)),
  );
}

/**
 * The events that the destination's routes take, and without which it does not know the order as the shop has it.
 * `overdue` are the milestones from before `from` that are known never to have come.
 */
export function missedEvents(
  comparison: Comparison,
  destination: string,
  overdue: EventName[] = [],
): EventName[] {
  const { store, routes, listed, heard } = comparison;
  const takes = (event: EventName): boolean => destinationsFor(routes, store.id, event).includes(destination);
  const reached = heard.filter(({ event, only }) => takes(event) && (only?.includes(destination) ?? true));
  const knows = (event: EventName): boolean =>
    MILESTONES.some(([name, shows]) => name === event && reached.some(({ facts }) => facts && shows(facts)));
  const missed = unheardMilestones(comparison)
    .filter(({ event, isRecent }) => (isRecent || overdue.includes(event)) && takes(event) && !knows(event))
    .map(({ event }) => event);

  // An order that is still as it was placed has had no update to miss.
  const baseline = [...reached, ...heard.filter(({ event }) => event === "order.created")];
  const isBehind = takes("order.updated") && showingListed(listed, baseline).length === 0;
  return isBehind ? [...missed, "order.updated"] : missed;
}
