import type { Outline } from "@cartwire/catalog";
import {
  CUSTOMER_EVENTS,
  contractByType,
  decodeFrame,
  destinationsFor,
  Envelope,
  EVENT_PATTERNS,
  type EventName,
  type Frame,
  familyOf,
  INBOX,
  matchesEvent,
  searchTerm,
  suggest,
} from "@cartwire/contracts";
import { z } from "zod";
import { readOriginal } from "../events/original.ts";
import { findUnknownId } from "../known-ids.ts";
import { BadRequest, eventIds, suggestDestination, text, time } from "../operation.ts";
import { messagesAt, tracesOf } from "../privacy/traces.ts";
import { inboxTime, scan } from "../scan.ts";
import type { Session } from "../session.ts";

export const Filters = z.strictObject({
  since: time,
  until: time,
  fromSeq: z.int().positive().optional(),
  store: text,
  event: text,
  order: text.describe("Only the events of the order with this id or name."),
  ids: eventIds.optional().describe("Only these events."),
  destination: text,
  force: z
    .boolean()
    .default(false)
    .describe("Also send what was delivered. Journeys fire again only at a named destination."),
});
export type Filters = z.output<typeof Filters>;

type Visit = (seq: number, frame: Frame<Envelope>) => Promise<"full" | undefined>;

/** The inbox events that a replay is about. */
export interface Selection {
  /** The destinations that it can reach. */
  routed: string[];
  includes(seq: number, head: Envelope): boolean;
  /** One page. `visit` gives "full" to end it before that event. */
  page(cursor: string | undefined, visit: Visit): Promise<{ next?: string; progress: number }>;
}

/** A destination that holds consent hears of a withdrawal in any event of its customers, routed there or not. */
export function reachedBy(
  { routes, destinations }: Outline,
  { store, to }: Envelope,
  event: EventName,
): string[] {
  if (to) return destinations.flatMap(({ id }) => (id === to ? id : []));
  const holders = destinations.filter(
    ({ id, type }) =>
      familyOf(event) === "customer" &&
      contractByType(type).holdsConsent &&
      CUSTOMER_EVENTS.some((other) => destinationsFor(routes, store, other).includes(id)),
  );
  return [...destinationsFor(routes, store, event), ...holders.map(({ id }) => id)];
}

/** The places in the inbox of one order's events, or of events by their ids. */
async function locate(session: Session, { order, ids = [], store }: Filters): Promise<number[]> {
  const { messages } = await tracesOf(session, {
    ids: order ? [order] : [],
    addresses: [],
    eventIds: order ? [] : ids,
  });
  const [seqs, orders] = [[] as number[], new Map<string, string>()];
  for await (const { seq, data } of messagesAt(
    session.broker,
    messages.filter(([stream]) => stream === INBOX.name),
  )) {
    const { head, identity } = readOriginal(data);
    const isNamed =
      identity.kind === "order" &&
      [identity.id, identity.name].some((one) => one && searchTerm(one) === searchTerm(order ?? ""));
    if (
      head.store !== (store ?? head.store) ||
      (order && !isNamed) ||
      (ids.length > 0 && !ids.includes(head.eventId))
    )
      continue;
    seqs.push(seq);
    orders.set(
      `${head.store} ${identity.id}`,
      `${identity.id} of ${(await session.names()).nameOf("store", head.store)}`,
    );
  }
  if (order && orders.size === 0) throw new BadRequest(`The inbox holds no order "${order}".`);
  if (order && orders.size > 1)
    throw new BadRequest(
      `"${order}" names several orders: ${[...orders.values()].sort().join(", ")}. Name the store, or give the order's id.`,
    );
  return seqs;
}

export async function select(session: Session, filters: Filters): Promise<Selection> {
  const { broker } = session;
  const { since, until, store, event = "*", destination, fromSeq } = filters;
  const outline = await session.outline();
  const routed = outline.destinations
    .filter(({ id, type }) => contractByType(type).takesOutside || outline.routes.some(({ to }) => to === id))
    .map(({ id }) => id);
  if (since && until && since >= until)
    throw new BadRequest(`The range is empty: it starts at ${since}, and ends at ${until}.`);
  if (!EVENT_PATTERNS.includes(event))
    throw new BadRequest(`There is no event "${event}". ${suggest(event, EVENT_PATTERNS)}`);
  if (destination && !routed.includes(destination))
    throw new BadRequest(
      `No route leads to "${destination}". ${await suggestDestination(session, destination, routed)}`,
    );
  const unknown = await findUnknownId(session, { store });
  if (unknown) throw new BadRequest(unknown);
  const seqs = filters.order || filters.ids ? await locate(session, filters) : undefined;

  function includes(seq: number, head: Envelope): boolean {
    // What was fetched for a hint is in the inbox too.
    if (head.hint || !head.event || !matchesEvent(event, head.event)) return false;
    if (head.store !== (store ?? head.store) || seq < (fromSeq ?? 0) || seqs?.includes(seq) === false)
      return false;
    if (head.receivedAt < (since ?? "") || (until && head.receivedAt >= until)) return false;
    return reachedBy(outline, head, head.event).some((id) => id === (destination ?? id));
  }

  async function page(cursor: string | undefined, visit: Visit): ReturnType<Selection["page"]> {
    async function look({ seq, data }: { seq: number; data: Uint8Array }): ReturnType<Visit> {
      const frame = decodeFrame(Envelope, data);
      return includes(seq, frame.head) ? visit(seq, frame) : undefined;
    }
    if (!seqs)
      return scan(broker, { stream: INBOX, cursor, fromSeq, fromTime: inboxTime(since), most: 5000 }, look);
    const rest = seqs.filter((seq) => seq >= Number.parseInt(cursor ?? "0", 10));
    for await (const message of messagesAt(
      broker,
      rest.map((seq) => [INBOX.name, seq]),
    ))
      if (await look(message))
        return { next: `${message.seq}`, progress: seqs.indexOf(message.seq) / seqs.length };
    return { progress: 1 };
  }
  return { routed: destination ? [destination] : routed, includes, page };
}
