import {
  contractOf,
  type Destination,
  destinationsFor,
  EventName,
  fedBy,
  isoTime,
  RECONCILER_QUEUE,
  ROUTER_QUEUE,
  type Route,
  type Store,
  sameContent,
} from "@cartwire/contracts";
import type { OrderState } from "@cartwire/contracts/shops";
import type { Facts } from "../facts.ts";
import { isEverSent, missedEvents, showingListed } from "../missed-events.ts";
import type { KnownOrder, Received } from "./orders.ts";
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
  store: Store;
  routes: Route[];
  /** The inbox has been read from here on. */
  from: number;
  /** The webhook of a later change may still be on its way. */
  settledBy: number;
}

const NOT_ROUTED = "no-route";
const DISCARDED = "operator-discard";

/** The router has then judged every destination, and keeps the message only for some of them. */
const PARTLY_ROUTED = ["dedupe-window", "not-queued"];

const HISTORY_BY = {
  backfill: "a backfill loaded it",
  reconcile: "reconcile found it, and it is older than the first reconcile",
};

function isFor({ queue, only }: Place, destination: string): boolean {
  const isUpstream = queue === ROUTER_QUEUE || queue === RECONCILER_QUEUE;
  return isUpstream ? (only?.includes(destination) ?? true) : queue === destination;
}

/** What the trail and the queues say of one event in one queue. Undefined if they say nothing. */
function fateIn(queue: string, steps: Step[], places: Place[]): Fate | undefined {
  const own = steps.filter((step) => (step.for ?? step.queue) === queue);
  const done = own.findLast(({ outcome, reason }) => outcome === "done" && reason !== "staged");
  const place = places.find((one) => isFor(one, queue));
  const last = own.at(-1);
  // A forced replay stages an event that an earlier file already has.
  const isStagedAgain = last?.reason === "staged" && place?.state === "waiting";
  if (done && !isStagedAgain)
    return {
      state: "delivered",
      detail: done.reason === "exported" ? `in ${done.detail}` : `${done.reason} at ${done.at}`,
    };
  if (place) return { state: place.state, detail: place.detail };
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
  const places = (books.places.get(`${books.store.id} ${order.id}`) ?? []).filter(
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
  const last = routed.at(-1);
  if (routed.some(({ next }) => next?.includes(destination.id)))
    return last?.reason === DISCARDED ? { state: "skipped", detail: DISCARDED } : gone("the router");
  if (last?.reason === "erased") return { state: "skipped", detail: last.reason };
  // A later pass names only the destinations that were left.
  const verdict = routed
    .flatMap(({ detail }) => detail?.split(", ") ?? [])
    .findLast((part) => part.startsWith(`${destination.id} (`))
    ?.slice(destination.id.length + 2, -1);
  if (verdict && verdict !== "held") return { state: "skipped", detail: verdict };
  if (last?.outcome === "skip" && !last.detail) return { state: "skipped", detail: last.reason };
  if (verdict) return { state: "unexplained", detail: "the router held it back, and it is gone" };
  return routed.some(
    ({ outcome, reason }) => ["done", "skip"].includes(outcome) || PARTLY_ROUTED.includes(reason),
  )
    ? { state: "skipped", detail: NOT_ROUTED }
    : { state: "unexplained", detail: "it is in the inbox, and the trail does not show it routed" };
}

/** A change that the shop shows, that the destination is routed for, and that no event has brought it. */
function missedChange(books: Books, { listed, events }: KnownOrder, destination: string): string | undefined {
  if (!listed) return undefined;
  const missed = missedEvents({ ...books, listed, heard: events }, destination);
  if (missed.length === 0) return undefined;
  if (events.length === 0) return "no webhook has come for it";
  const [other] = showingListed(listed, events);
  if (other) return `it came as ${other.event}, and no ${missed[0]} has come`;
  const awaited = missed.includes("order.updated") ? "webhook" : missed[0];
  return `no ${awaited} has come for its change at ${isoTime(listed.updatedAt)}`;
}

/** `no-route` is for an event that a route takes today, and none did when it came. */
function whyNotRouted({ store, routes }: Books, { events }: KnownOrder, destination: string): string {
  const taken = EventName.options.filter(
    (event) => event.startsWith("order.") && destinationsFor(routes, store.id, event).includes(destination),
  );
  if (events.some(({ event }) => taken.includes(event))) return NOT_ROUTED;
  const never = taken.some((event) => isEverSent(store, event)) ? "" : ", which this shop never sends";
  return `its routes take only ${taken.join(" and ")}${never}`;
}

function whySkipped(books: Books, order: KnownOrder, destination: string, reason: string): string {
  if (reason === NOT_ROUTED) return whyNotRouted(books, order, destination);
  if (reason !== "backfill" && reason !== "history") return reason;
  const [first] = order.events.filter(({ historyBy }) => historyBy).sort((a, b) => a.seq - b.seq);
  return `history, so not mailed${first?.historyBy ? `: ${HISTORY_BY[first.historyBy]}` : ""}`;
}

/**
 * Newer versions that were skipped yield to the newest one that the destination has, or is owed. A discarded one
 * does not, because the destination should have had it. `fates` are newest first.
 */
function decisive(fates: (Fate & { version: string })[]): Fate | undefined {
  const sent = fates.find(({ state }) => state !== "skipped");
  const discarded = fates.find(({ detail }) => detail === DISCARDED);
  if (!sent) return discarded ?? fates.find(({ detail }) => detail !== NOT_ROUTED);
  const isOvertaken =
    discarded &&
    fates.indexOf(discarded) < fates.indexOf(sent) &&
    !sameContent(discarded.version, sent.version);
  if (!isOvertaken || sent.state === "dead" || sent.state === "unexplained") return sent;
  const older = sent.state === "delivered" ? "was delivered:" : "is waiting";
  return { ...discarded, detail: `${DISCARDED}, but an older version ${older} ${sent.detail}` };
}

export function accountFor(books: Books, order: KnownOrder, destination: Destination): Fate {
  const versions = order.events.filter(({ facts }) => facts);
  if (order.excuse && versions.length === 0) return { state: "skipped", detail: order.excuse };
  const fateOf = (event: Received): Fate & { version: string } => ({
    ...fateOfEvent(books, order, event, destination),
    eventId: event.eventId,
    facts: event.facts,
    version: event.version,
  });
  // A hint that is still to be fetched, or a payload that could not be read, has no version to be ranked by.
  const unread = order.events.filter(
    ({ event, eventId, seq, facts }) =>
      !facts &&
      versions.every((one) => one.seq < seq && one.eventId !== eventId) &&
      destinationsFor(books.routes, books.store.id, event).includes(destination.id),
  );
  const discards = unread.filter(({ eventId }) => books.steps.get(eventId)?.at(-1)?.reason === DISCARDED);
  const isChangeDiscarded = discards.some(({ receivedAt }) => receivedAt >= (order.listed?.updatedAt ?? 0));

  const missed = isChangeDiscarded ? undefined : missedChange(books, order, destination.id);
  if (missed || unread.length > 0 || versions.length === 0) {
    const place = books.places
      .get(`${books.store.id} ${order.id}`)
      ?.find((one) => isFor(one, destination.id) && !versions.some(({ eventId }) => eventId === one.eventId));
    if (place) return { state: place.state, detail: place.detail, eventId: place.eventId };
  }
  if (missed || versions.length === 0) {
    const isOnItsWay = books.isOverflowing || order.events.some(({ seq }) => seq > books.routedThrough);
    if (isOnItsWay || (order.listed?.updatedAt ?? 0) > books.settledBy)
      return { state: "waiting", detail: "for its webhook" };
    if (missed) return { state: "unexplained", detail: missed };
  }

  const lost = discards.map(({ eventId }) => ({
    state: "skipped" as const,
    detail: DISCARDED,
    eventId,
    version: "",
  }));
  const {
    state = "skipped",
    detail = NOT_ROUTED,
    eventId,
    facts,
  } = decisive([...lost, ...versions.map(fateOf)]) ?? {};
  return {
    state,
    detail: state === "skipped" ? whySkipped(books, order, destination.id, detail) : detail,
    eventId,
    facts,
  };
}
