import {
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  REJECTED,
  Rejection,
  type StreamSpec,
} from "@cartwire/contracts";
import { unlessMissing } from "@cartwire/runtime";
import type { EventTable, Row } from "../index-store/event-table.ts";
import { BadRequest } from "../operation.ts";
import type { Session } from "../session.ts";
import { byIndex } from "./search.ts";

const MAX_OTHERS = 20;

async function numbered(
  { broker }: Session,
  stream: StreamSpec,
  id: string,
): Promise<Uint8Array | undefined> {
  if (!/^[1-9]\d{0,14}$/.test(id)) return undefined;
  return (await unlessMissing(broker.manager.streams.getMessage(stream.name, { seq: Number(id) })))?.data;
}

async function describeRejected(session: Session, id: string): Promise<string | undefined> {
  const data = await numbered(session, REJECTED, id);
  const head = data && decodeFrame(Rejection, data).head;
  return head && `a request that was rejected at ${head.receivedAt} for ${head.reason}`;
}

/** Takes any id that an alert or a list prints. A dead letter's number goes before an order's, and the newest event before the others. */
export async function identify(
  session: Session,
  table: EventTable,
  id: string,
): Promise<{ row: Row; others: string[]; rejected?: string }> {
  const exact = table.find(id);
  if (exact) return { row: exact, others: [] };
  const letter = await numbered(session, DEAD_LETTERS, id);
  const { items } = await byIndex(session, table, { query: id, limit: MAX_OTHERS });
  const [eventId, ...others] = new Set([
    ...(letter ? [decodeFrame(DeadLetter, letter).head.eventId] : []),
    ...items.map((one) => one.eventId),
  ]);
  const row = eventId && table.find(eventId);
  const rejected = await describeRejected(session, id);
  if (row) return { row, others, rejected: rejected && `${id} is also the number of ${rejected}.` };
  throw new BadRequest(
    rejected
      ? `${id} is ${rejected}, and so never became an event.`
      : `There is no event ${id}. It may have aged out or been erased. A webhook that was answered with an error may be only in the log.`,
  );
}
