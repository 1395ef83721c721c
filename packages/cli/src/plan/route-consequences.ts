import { type Config, EventName, familyOf, isOwnBusiness, matchesEvent, withKeys } from "@cartwire/contracts";
import type { Transition } from "./changes.ts";

const MAX_NAMED = 10;
const EVENTS = EventName.options.filter((event) => !isOwnBusiness(event));

/** Of these stores, the ones whose event a route takes to a destination. */
function senders({ routes }: Config, stores: string[], destination: string, event: EventName): Set<string> {
  const own = routes.filter(
    ({ to, events }) => to === destination && events.some((one) => matchesEvent(one, event)),
  );
  const named = new Set(own.flatMap((route) => route.stores ?? []));
  return new Set(own.some((route) => !route.stores) ? stores : stores.filter((store) => named.has(store)));
}

function asPatterns(events: EventName[]): string {
  const isWhole = (event: EventName): boolean =>
    EVENTS.every((other) => familyOf(other) !== familyOf(event) || events.includes(other));
  return [...new Set(events.map((event) => (isWhole(event) ? `${familyOf(event)}.*` : event)))].join(", ");
}

/** What destinations gain and lose from the stores that stay. */
export function* routeConsequences({
  before,
  after,
  namesBefore,
  namesAfter,
}: Transition): Generator<string> {
  if (!before) return;
  const [old, now] = [withKeys(before, namesBefore), withKeys(after, namesAfter)];
  const known = new Set(old.stores.map(({ id }) => id));
  const stores = now.stores.map(({ id }) => id).filter((id) => known.has(id));

  function* difference(destination: string, from: Config, to: Config): Generator<string> {
    const byStores = new Map<string, EventName[]>();
    for (const event of EVENTS) {
      const kept = senders(to, stores, destination, event);
      const lost = [...senders(from, stores, destination, event)].filter((store) => !kept.has(store));
      const named = lost.slice(0, MAX_NAMED).map((store) => namesAfter.nameOf("store", store));
      const whose =
        named.join(", ") + (lost.length > MAX_NAMED ? ` and ${lost.length - MAX_NAMED} more` : "");
      if (lost.length > 0) byStores.set(whose, [...(byStores.get(whose) ?? []), event]);
    }
    for (const [whose, events] of byStores) yield `${asPatterns(events)} of ${whose}`;
  }

  for (const { id } of now.destinations) {
    const name = namesAfter.nameOf("destination", id);
    for (const what of difference(id, old, now)) yield `${name} no longer gets ${what}.`;
    for (const what of difference(id, now, old))
      yield `${name} gets ${what} from now on. \`cartwire replay\` sends it earlier ones.`;
  }
}
