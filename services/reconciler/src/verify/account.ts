import {
  contractOf,
  type Destination,
  destinationsFor,
  type EventName,
  fedBy,
  isoTime,
  RECONCILER_QUEUE,
  ROUTER_QUEUE,
  type Route,
} from "@cartwire/contracts";
import type { OrderState } from "@cartwire/contracts/shops";
import type { Facts, KnownOrder, Received } from "./orders.ts";
import type { Place, Step, Whereabouts } from "./whereabouts.ts";

export interface Fate {
  state: OrderState;
  /** The file or the delivery, the reason, or the place. */
  detail: string;
  eventId?: string;
  /** The version that the destination has. */
  facts?: Facts;
}

export interface Books extends Whereabouts {
  store: string;
  routes: Route[];
  /** The inbox has been read from here on. */
  from: number;
  /** The webhook of a later change may still be on its way. */
  settledBy: number;
}

const NOT_ROUTED = "no-route";

function isFor({ queue, only }: Place, destination: string): boolean {
  const isUpstream = queue === ROUTER_QUEUE || queue === RECONCILER_QUEUE;
  return isUpstream ? (only?.includes(destination) ?? true) : queue === destination;
}

/** What the trail and the queues say of one event in one queue. Undefined if they say nothing. */
function fateIn(queue: string, steps: Step[], places: Place[]): Fate | undefined {
  const own = steps.filter((step) => (step.for ?? step.queue) === queue);
  const done = own.findLast(({ outcome, reason }) => outcome === "done" && reason !== "staged");
  if (done)
    return {
      state: "delivered",
      detail: done.reason === "exported" ? `in ${done.detail}` : `${done.reason} at ${done.at}`,
    };
  const place = places.find((one) => isFor(one, queue));
  if (place) return { state: place.state, detail: place.detail };
  const last = own.at(-1);
  if (last?.reason === "already-exported") return { state: "delivered", detail: `in ${last.detail}` };
  if (last?.reason === "already-delivered") return { state: "delivered", detail: "by an earlier event" };
  if (last?.outcome === "skip") return { state: "skipped", detail: last.reason };
  return (
    last && { state: "unexplained", detail: `it was last seen at ${last.at} (${last.reason}), and is gone` }
  );
}

function fateOfEvent(
  books: Books,
  order: KnownOrder,
  { eventId, seq }: Received,
  destination: Destination,
): Fate {
  const steps = books.steps.get(eventId) ?? [];
  const places = (books.places.get(`${books.store} ${order.id}`) ?? []).filter(
    (one) => one.eventId === eventId,
  );
  const gone = (from: string): Fate => ({
    state: "unexplained",
    detail: `${from} handed it on, and it is gone`,
  });
  let fate = fateIn(destination.id, steps, places);
  const sender = contractOf(destination).startsJourneys && fedBy(destination);
  if (sender && fate?.state === "delivered") fate = fateIn(sender, steps, places) ?? gone(destination.id);
  if (fate && fate.state !== "unexplained") return fate;
  // It may have passed a queue just after that was searched.
  if (seq > books.routedThrough && (fate || !steps.some(({ outcome }) => outcome === "skip")))
    return { state: "waiting", detail: "in the inbox" };
  if (fate) return fate;

  const routed = steps.filter((step) => step.queue === ROUTER_QUEUE && !step.for);
  if (routed.some(({ next }) => next?.includes(destination.id))) return gone("the router");
  const last = routed.at(-1);
  if (last?.outcome !== "done" && last?.outcome !== "skip")
    return { state: "unexplained", detail: "it is in the inbox, and the trail does not show it routed" };
  const held = last.detail?.split(", ").find((part) => part.startsWith(`${destination.id} (`));
  const own = held?.slice(destination.id.length + 2, -1);
  return {
    state: "skipped",
    detail: own ?? (last.detail && last.reason !== "erased" ? NOT_ROUTED : last.reason),
  };
}

/** The events that the shop must have announced since `from`, for the order to be as it lists it. */
function announced(listed: Facts, newest: Facts | undefined, from: number): EventName[] {
  const isNew = listed.createdAt >= from;
  const became = (is: (facts: Facts) => boolean): boolean => is(listed) && (newest ? !is(newest) : isNew);
  const differs = newest?.status !== listed.status || Number(newest.total ?? 0) !== Number(listed.total ?? 0);
  const events: (EventName | false)[] = [
    !newest && isNew && "order.created",
    became(({ status }) => status === "paid") && "order.paid",
    became(({ isCancelled }) => isCancelled) && "order.cancelled",
    became(({ isFulfilled }) => isFulfilled) && "order.fulfilled",
  ];
  const found = events.filter((event) => event !== false);
  return differs || found.length > 0 ? [...found, "order.updated"] : [];
}

/** A change that the shop shows, that the destination is routed for, and that no event has brought it. */
function missedChange(books: Books, { listed, events }: KnownOrder, destination: string): string | undefined {
  const reaches = (event: EventName): boolean =>
    destinationsFor(books.routes, books.store, event).includes(destination);
  const newest = events.find(({ event, facts }) => facts && reaches(event))?.facts;
  if (!listed || (newest && newest.updatedAt > listed.updatedAt)) return undefined;
  const missed = announced(listed, newest, books.from).find(reaches);
  if (!missed) return undefined;
  return events.length === 0
    ? "no webhook has come for it"
    : `no ${missed} has come for its change at ${isoTime(listed.updatedAt)}`;
}

/** Newer versions that were skipped yield to the newest one that the destination has, or is owed. */
export function accountFor(books: Books, order: KnownOrder, destination: Destination): Fate {
  const versions = order.events.filter(({ facts }) => facts);
  if (order.excuse && versions.length === 0) return { state: "skipped", detail: order.excuse };
  const missed = missedChange(books, order, destination.id);
  if (missed || versions.length === 0) {
    // A hint that is still to be fetched, or a payload that could not be read.
    const place = books.places
      .get(`${books.store} ${order.id}`)
      ?.find((one) => isFor(one, destination.id) && !versions.some(({ eventId }) => eventId === one.eventId));
    if (place) return { state: place.state, detail: place.detail, eventId: place.eventId };
    const isOnItsWay = books.isOverflowing || order.events.some(({ seq }) => seq > books.routedThrough);
    if (isOnItsWay || (order.listed?.updatedAt ?? 0) > books.settledBy)
      return { state: "waiting", detail: "for its webhook" };
    if (missed) return { state: "unexplained", detail: missed };
  }

  const fates = versions.map(
    (event): Fate => ({
      ...fateOfEvent(books, order, event, destination),
      eventId: event.eventId,
      facts: event.facts,
    }),
  );
  const fate =
    fates.find(({ state }) => state !== "skipped") ?? fates.find(({ detail }) => detail !== NOT_ROUTED);
  return fate ?? { state: "skipped", detail: NOT_ROUTED };
}
