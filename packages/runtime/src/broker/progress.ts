import type { Source } from "@cartwire/contracts";
import { sleep } from "../scope.ts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";

export interface Backlog {
  /** Messages that the consumer has not settled yet. */
  count: number;
  /** Everything up to this stream sequence is settled. */
  settledThrough: number;
  oldestAt?: Date;
}

export async function backlogOf(broker: Broker, source: Source): Promise<Backlog> {
  const { stream, consumer, filter } = source;
  const subject = `${stream.prefix}.${filter ?? ">"}`;
  const state = (
    await unlessMissing(broker.manager.streams.info(stream.name, { subjects_filter: filter && subject }))
  )?.state;
  if (!state) return { count: 0, settledThrough: 0 };

  const info = await unlessMissing(broker.manager.consumers.info(stream.name, consumer));
  const stored = filter ? (state.subjects?.[subject] ?? 0) : state.messages;
  const count = info ? info.num_pending + info.num_ack_pending : stored;
  if (count === 0) return { count, settledThrough: state.last_seq };

  const after = stream.retention === "queue" ? 0 : (info?.ack_floor.stream_seq ?? 0);
  // The server takes `next_by_subj` here too, though the client's types know it only for direct reads.
  const request = { seq: after + 1, next_by_subj: subject };
  const oldest = await broker.manager.streams.getMessage(stream.name, request);
  return { count, settledThrough: oldest ? oldest.seq - 1 : state.last_seq, oldestAt: oldest?.time };
}

/**
 * Waits until the consumer has settled everything that its stream holds now. It waits for as long as that
 * moves forward, and gives false once it has stood still for `patienceMs`.
 */
export async function waitUntilDrained(
  broker: Broker,
  source: Source,
  patienceMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  const goal = (await broker.streamInfo(source.stream))?.state.last_seq ?? 0;
  let reached = -1;
  let movedAt = Date.now();
  for (;;) {
    signal.throwIfAborted();
    const { settledThrough } = await backlogOf(broker, source);
    if (settledThrough >= goal) return true;
    if (settledThrough > reached) [reached, movedAt] = [settledThrough, Date.now()];
    if (Date.now() - movedAt > patienceMs) return false;
    await sleep(100, signal);
  }
}
