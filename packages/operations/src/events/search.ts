import {
  decodeFrame,
  Envelope,
  EventName,
  INBOX,
  matchesEvent,
  searchTerm,
  searchTerms,
} from "@cartwire/contracts";
import { readable, termHash } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import { z } from "zod";
import { plainHash } from "../index-store/event-keys.ts";
import type { EventTable, Row } from "../index-store/event-table.ts";
import { BadRequest, operation, page, paging, text, time } from "../operation.ts";
import { inboxTime, scan } from "../scan.ts";
import type { Session } from "../session.ts";
import { Status, standsAs } from "./lanes.ts";
import { EventSummary, eventLoader, type Loaded } from "./summary.ts";

const Input = z.strictObject({
  query: text.describe("An order's id or name, a customer's id, an email, a correlation id or an event id."),
  text: text.describe("Anything in the payload. It reads the inbox, oldest first, so give a time range."),
  store: text,
  event: text,
  destination: text.describe("Only events that have reached it."),
  status: Status.optional().describe("At that destination, or else the worst at any."),
  since: time,
  until: time,
  ...paging,
});
type Input = z.output<typeof Input>;
const Output = page(EventSummary);

function eventsNamed(pattern: string): string[] {
  return [pattern, ...EventName.options.filter((event) => matchesEvent(pattern, event))];
}

function mayPass({ store, event, lanes }: Row, wanted: Input): boolean {
  if (store !== (wanted.store ?? store) || !standsAs(lanes, wanted)) return false;
  return !wanted.event || eventsNamed(wanted.event).includes(event ?? "");
}

function passes({ summary, original }: Loaded, { query, since = "", until }: Input): boolean {
  if (summary.receivedAt < since || (until && summary.receivedAt >= until)) return false;
  const ids = [summary.eventId, summary.correlationId, summary.entityId ?? ""].map(searchTerm);
  return !query || [...ids, ...(original ? searchTerms(original.identity) : [])].includes(searchTerm(query));
}

async function* candidates(session: Session, table: EventTable, input: Input): AsyncGenerator<Row> {
  const { query, store, event, destination, status, since, until, cursor } = input;
  const beforeRow = cursor ? Number.parseInt(cursor, 10) : undefined;
  const named = query && table.find(searchTerm(query));
  if (named && named.id < (beforeRow ?? Number.POSITIVE_INFINITY) && mayPass(named, input)) yield named;
  const rows = table.matching({
    hashes: query ? [plainHash(query), termHash(await session.keys(), searchTerm(query))] : undefined,
    store,
    destination,
    status,
    events: event ? eventsNamed(event) : undefined,
    // A row's time is when the trail first heard of it, which is never before it was received.
    since: since ? Date.parse(since) - 1000 : undefined,
    // An event is routed within moments, unless the router was away. An hour's slack saves loading all later ones.
    until: until && !query ? Date.parse(until) + 3_600_000 : undefined,
    beforeRow,
  });
  for await (const row of rows) if ((!named || row.id !== named.id) && standsAs(row.lanes, input)) yield row;
}

export async function byIndex(
  session: Session,
  table: EventTable,
  input: Input,
): Promise<z.infer<typeof Output>> {
  const load = eventLoader(session);
  const items: EventSummary[] = [];
  const withRow = async (row: Row): Promise<[Row, Loaded | undefined]> => [row, await load(row)];
  for await (const [row, loaded] of pMapIterable(candidates(session, table, input), withRow, {
    concurrency: 16,
  })) {
    if (!loaded || !passes(loaded, input)) continue;
    if (items.length === input.limit) return { items, next: `${row.id + 1}` };
    items.push(loaded.summary);
  }
  return { items };
}

async function byText(
  session: Session,
  table: EventTable,
  input: Input,
  wanted: string,
): Promise<z.infer<typeof Output>> {
  if (session.masked)
    throw new BadRequest("A free-text search would reveal personal data, so it needs the admin token.");
  const load = eventLoader(session);
  const items: EventSummary[] = [];
  const range = { stream: INBOX, cursor: input.cursor, fromTime: inboxTime(input.since), most: 5000 };
  const rest = await scan(session.broker, range, async ({ data }) => {
    const { head, body } = decodeFrame(Envelope, data);
    if (input.until && (inboxTime(head.receivedAt) ?? "") > input.until) return "end";
    const row = readable(body).includes(wanted.toLowerCase()) ? table.find(head.eventId) : undefined;
    const loaded = row !== undefined && mayPass(row, input) ? await load(row) : undefined;
    if (!loaded || !passes(loaded, input) || items.some(({ eventId }) => eventId === head.eventId)) return;
    return items.length === input.limit ? "full" : void items.push(loaded.summary);
  });
  return { items, ...rest };
}

export const searchEvents = operation({
  summary: "Find events, newest first, each with where it stands at every destination.",
  access: "read",
  input: Input,
  output: Output,
  run: (session, input) =>
    session.index.search((table) =>
      input.text ? byText(session, table, input, input.text) : byIndex(session, table, input),
    ),
});
