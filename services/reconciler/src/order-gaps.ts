import { destinationsFor, type EventName } from "@cartwire/contracts";
import type { Holdings } from "./holdings.ts";
import { type Comparison, missedEvents, unheardMilestones } from "./missed-events.ts";

export interface Gaps {
  /** The events that a shop sends once, and that have come. */
  had: EventName[];
  /** The events that have not, each with the destinations that no other event has told. */
  missed: Map<EventName, string[]>;
}

/** What must not be announced again of one order, and what is still to be although its version may be held. */
export async function findGaps(
  holdings: Holdings,
  id: string,
  comparison: Comparison,
  knownSince: number,
): Promise<Gaps> {
  const { store, routes, listed, heard } = comparison;
  const had: EventName[] = heard.map(({ event }) => event).filter((event) => event !== "order.updated");
  const overdue: EventName[] = [];
  const updated = destinationsFor(routes, store.id, "order.updated");
  for (const { event, isRecent } of unheardMilestones(comparison)) {
    // Reading further back is dear, and only a destination that takes no updates depends on it.
    const matters = destinationsFor(routes, store.id, event).some((to) => !updated.includes(to));
    if (isRecent || event === "order.created" || !matters) continue;
    if (await holdings.hadEarlier(id, event, listed.createdAt)) had.push(event);
    else if (listed.createdAt >= knownSince && (await holdings.reachesBackTo(listed.createdAt)))
      overdue.push(event);
  }

  const missed: Gaps["missed"] = new Map();
  for (const destination of new Set(routes.map(({ to }) => to)))
    for (const event of missedEvents(comparison, destination, overdue))
      missed.set(event, [...(missed.get(event) ?? []), destination]);
  return { had, missed };
}
