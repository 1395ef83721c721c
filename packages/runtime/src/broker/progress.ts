import { parkedSource, readySource, type Source } from "@cartwire/contracts";
import { sleep } from "../scope.ts";
import type { Broker } from "./broker.ts";
import { unlessMissing } from "./provision.ts";
import { nextMessage, readStream } from "./read-stream.ts";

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
  return waitWhileMoving(patience, async () => {
    const { settledThrough } = await backlogOf(broker, source);
    return settledThrough >= goal ? undefined : settledThrough;
  });
}

/** The same for a queue, and for those of its parked messages that `matter`. Being parked is no progress. */
export async function waitUntilHandled(
  broker: Broker,
  queue: string,
  matter: (data: Uint8Array) => boolean,
  patience: Patience,
): Promise<boolean> {
  const parked = parkedSource(queue);
  const goal = (await broker.streamInfo(parked.stream))?.state.last_seq ?? 0;
  const range = {
    subject: `${parked.stream.prefix}.${parked.filter}`,
    fromSeq: 1,
    throughSeq: Number.POSITIVE_INFINITY,
  };
  return waitWhileMoving(patience, async () => {
    const { settledThrough } = await backlogOf(broker, readySource(queue));
    const position = Math.min(settledThrough, goal) - (await backlogOf(broker, parked)).count;
    if (settledThrough < goal) return position;
    for await (const { seq, data } of readStream(broker, parked.stream.name, range)) {
      range.fromSeq = seq;
      if (matter(data)) return position;
    }
    return undefined;
  });
}

/** `position` says where things stand, or gives undefined at the end. */
async function waitWhileMoving(
  { patienceMs, signal }: Patience,
  position: () => Promise<number | undefined>,
): Promise<boolean> {
  let reached = Number.NEGATIVE_INFINITY;
  let movedAt = Date.now();
  for (;;) {
    signal?.throwIfAborted();
    const now = await position();
    if (now === undefined) return true;
    if (now > reached) [reached, movedAt] = [now, Date.now()];
    if (Date.now() - movedAt > patienceMs) return false;
    await sleep(100, signal);
  }
}
