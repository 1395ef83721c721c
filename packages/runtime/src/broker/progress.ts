import type { Source } from "@cartwire/contracts";
import { sleep } from "../scope.ts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";
import { nextMessage } from "./read-stream.ts";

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

  // A consumer's own count runs behind its stream, so only the stream can say that nothing is left.
  const info = await unlessMissing(broker.manager.consumers.info(stream.name, consumer));
  const after = stream.retention === "queue" ? 0 : (info?.ack_floor.stream_seq ?? 0);
  const oldest = await nextMessage(broker, stream.name, after + 1, subject);
  if (!oldest) return { count: 0, settledThrough: state.last_seq };

  const stored = filter ? (state.subjects?.[subject] ?? 0) : state.messages;
  const count = Math.max(1, info ? info.num_pending + info.num_ack_pending : stored);
  return { count, settledThrough: oldest.seq - 1, oldestAt: oldest.time };
}

export interface Patience {
  /** How long the way may stand still. While it moves, the wait has no end. */
  patienceMs: number;
  signal?: AbortSignal;
}

/** Waits until the consumer has settled everything that its stream holds now. False if patience runs out. */
export async function waitUntilDrained(broker: Broker, source: Source, patience: Patience): Promise<boolean> {
  const goal = (await broker.streamInfo(source.stream))?.state.last_seq ?? 0;
  let [reached, movedAt] = [Number.NEGATIVE_INFINITY, Date.now()];
  for (;;) {
    patience.signal?.throwIfAborted();
    const { settledThrough } = await backlogOf(broker, source);
    if (settledThrough >= goal) return true;
    if (settledThrough > reached) [reached, movedAt] = [settledThrough, Date.now()];
    if (Date.now() - movedAt > patience.patienceMs) return false;
    await sleep(100, patience.signal);
  }
}
