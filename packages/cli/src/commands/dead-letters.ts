import { DEAD_LETTERS, DeadLetter, decodeFrame, REJECTED, Rejection } from "@cartwire/contracts";
import { type Broker, enqueue, readStream, type StoredMessage, Trail } from "@cartwire/runtime";
import { count, note, report, table, withProgress } from "../output.ts";
import { type RemoteOptions, withRemote } from "../system/remote.ts";

interface Filters extends RemoteOptions {
  queue?: string;
  store?: string;
  reason?: string;
}

interface ListOptions extends Filters {
  rejected?: boolean;
  after?: number;
  limit: number;
}

/** A message may be megabytes long, so few are fetched at a time. */
const BATCH = 32;

function passes(head: Partial<DeadLetter>, filters: Filters): boolean {
  return (["queue", "store", "reason"] as const).every((key) => head[key] === (filters[key] ?? head[key]));
}

async function page<Head extends Partial<DeadLetter>>(
  messages: AsyncIterable<StoredMessage>,
  read: (data: Uint8Array) => Head,
  options: ListOptions,
): Promise<(Head & { id: number })[]> {
  const entries: (Head & { id: number })[] = [];
  for await (const { seq, data } of messages) {
    const head = read(data);
    if (!passes(head, options)) continue;
    if (entries.length === options.limit) {
      note(`There are more. Go on with --after ${entries.at(-1)?.id}.`);
      break;
    }
    entries.push({ id: seq, ...head });
  }
  return entries;
}

export function list(options: ListOptions): Promise<void> {
  return withRemote(options, async ({ broker }) => {
    const { name } = options.rejected ? REJECTED : DEAD_LETTERS;
    const messages = readStream(broker, name, { fromSeq: (options.after ?? 0) + 1, batch: BATCH });
    if (options.rejected) {
      const found = await page(messages, (data) => decodeFrame(Rejection, data).head, options);
      const rows = found.map((one) => [one.id, one.receivedAt, one.reason, one.shop, one.topic, one.bytes]);
      const headers = ["ID", "RECEIVED", "REASON", "SHOP", "TOPIC", "BYTES"];
      return report(options, found, () =>
        found.length > 0 ? table(headers, rows) : "No rejected requests.",
      );
    }
    const found = await page(messages, (data) => decodeFrame(DeadLetter, data).head, options);
    const rows = found.map((one) => [
      one.id,
      one.failedAt,
      one.queue,
      one.store,
      one.entityId,
      one.reason,
      one.detail,
    ]);
    const headers = ["ID", "FAILED", "QUEUE", "STORE", "ENTITY", "REASON", "DETAIL"];
    report(options, found, () => (found.length > 0 ? table(headers, rows) : "No dead letters."));
  });
}

/** Every id is looked up before the first is touched, so that a typo changes nothing. */
async function byIds(broker: Broker, ids: number[]): Promise<StoredMessage[]> {
  await broker.ensureStream(DEAD_LETTERS);
  return Promise.all(
    [...new Set(ids)].map(async (seq) => {
      const message = await broker.manager.streams.getMessage(DEAD_LETTERS.name, { seq });
      if (!message)
        throw new Error(`There is no dead letter ${seq}. \`cartwire dead-letters list\` shows their ids.`);
      return message;
    }),
  );
}

/** A retry queues the message before it deletes the letter: an interruption may leave both, never neither. */
export function resolve(action: "retry" | "discard", ids: number[], options: Filters): Promise<void> {
  return withRemote(options, async ({ broker }) => {
    const trail = new Trail(broker, Date);
    const messages =
      ids.length > 0 ? await byIds(broker, ids) : readStream(broker, DEAD_LETTERS.name, { batch: BATCH });
    const verb = action === "retry" ? "Queued" : "Discarded";
    const handled: (DeadLetter & { id: number })[] = [];

    await withProgress(async (show) => {
      for await (const { seq, data } of messages) {
        const { head, body } = decodeFrame(DeadLetter, data);
        if (!passes(head, options)) continue;
        if (action === "retry") await enqueue(broker, head.queue, body, `retry:${seq}:${head.failedAt}`);
        const outcome = action === "retry" ? "retry" : "skip";
        await trail.record(head, { queue: head.queue, outcome, reason: `operator-${action}` });
        await broker.manager.streams.deleteMessage(DEAD_LETTERS.name, seq, false);
        show(`${verb} ${handled.push({ id: seq, ...head })}`);
      }
    });
    report(options, handled, () => `${verb} ${count(handled.length, "dead letter")}.`);
  });
}
