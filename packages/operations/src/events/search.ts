import {
  decodeFrame,
  Envelope,
  type EventName,
  INBOX,
  matchesEvent,
  searchTerm,
  searchTerms,
} from "@cartwire/contracts";
import { termHash } from "@cartwire/runtime";
import { pMapIterable } from "p-map";
import { z } from "zod";
import { BadRequest, operation, page, paging, type Session, text, time } from "../operation.ts";
import { inboxTime } from "../replay.ts";
import { scan } from "../scan.ts";
import { plainHash, type Row } from "./event-table.ts";
import { Status } from "./lanes.ts";
import { EventSummary, eventLoader, type Loaded } from "./summary.ts";

const Input = z.strictObject({
  query: text.describe("An order's id or name, a customer's id, an email, a correlation id or an event id."),
  text: text.describe("Anything in the payload. It reads the inbox, oldest first, so give a time range."),
  store: text,
  event: text,
  status: Status.optional(),
  since: time,
  until: time,
  ...paging,
});
type Input = z.output<typeof Input>;
const Output = page(EventSummary);

/** `at` is when the trail first heard of it, which is never before it was received. */
function mayPass({ store, event, status, at }: Row, wanted: Input, since: number): boolean {
  if (store !== (wanted.store ?? store) || status !== (wanted.status ?? status) || at + 1000 < since)
    return false;
  return (
    !wanted.event ||
    wanted.event === event ||
    (event?.includes(".") === true && matchesEvent(wanted.event, event as EventName))
  );
}

function passes({ summary, original }: Loaded, { query, since = "", until }: Input): boolean {
  if (summary.receivedAt < since || (until && summary.receivedAt >= until)) return false;
  const ids = [summary.eventId, summary.correlationId, summary.entityId ?? ""].map(searchTerm);
  return !query || [...ids, ...(original ? searchTerms(original.identity) : [])].includes(searchTerm(query));
}

function* newestFirst(count: number): Generator<number> {
  for (let row = count - 1; row >= 0; row--) yield row;
}

async function byIndex(session: Session, input: Input): Promise<z.infer<typeof Output>> {
  const { query, cursor, limit } = input;
  const { table } = session.index;
  const before = cursor ? Number.parseInt(cursor, 10) : table.size;
  const hashes = query && [plainHash(query), termHash(await session.keys(), searchTerm(query))];
  const load = eventLoader(session);
  const since = Date.parse(input.since ?? "1970");
  // An event is routed within moments, unless the router was away. An hour's slack saves loading all later ones.
  const latest = input.until && !query ? Date.parse(input.until) + 3_600_000 : Number.POSITIVE_INFINITY;

  function* candidates(): Generator<number> {
    for (const index of hashes ? table.rowsWith(hashes) : newestFirst(Math.min(before, table.size))) {
      const row = table.row(index);
      if (index < before && row.at <= latest && mayPass(row, input, since)) yield index;
    }
  }

  const items: EventSummary[] = [];
  const withRow = async (index: number): Promise<[number, Loaded | undefined]> => [index, await load(index)];
  for await (const [index, loaded] of pMapIterable(candidates(), withRow, { concurrency: 16 })) {
    if (!loaded || !passes(loaded, input)) continue;
    if (items.length === limit) return { items, next: `${index + 1}` };
    items.push(loaded.summary);
  }
  return { items };
}

/** Shopify escapes `/`, `&` and `<`, and some senders everything beyond ASCII. */
export function readable(body: Buffer): string {
  const plain = (_: string, hex?: string, other = ""): string =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : other;
  return body
    .toString()
    .replace(/\\u([0-9a-f]{4})|\\(["/\\])/gi, plain)
    .toLowerCase();
}

async function byText(session: Session, input: Input, wanted: string): Promise<z.infer<typeof Output>> {
  if (session.masked)
    throw new BadRequest("A free-text search would reveal personal data, so it needs the admin token.");
  const { table } = session.index;
  const load = eventLoader(session);
  const items: EventSummary[] = [];
  const range = { stream: INBOX, cursor: input.cursor, fromTime: inboxTime(input.since), most: 5000 };
  const rest = await scan(session.broker, range, async ({ data }) => {
    const { head, body } = decodeFrame(Envelope, data);
    if (input.until && (inboxTime(head.receivedAt) ?? "") > input.until) return "end";
    const row = readable(body).includes(wanted.toLowerCase()) ? table.find(head.eventId) : undefined;
    const loaded = row !== undefined && mayPass(table.row(row), input, 0) ? await load(row) : undefined;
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
  async run(session, input) {
    await session.index.includeUnrouted();
    return input.text ? byText(session, input, input.text) : byIndex(session, input);
  },
});
