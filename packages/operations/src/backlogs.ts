import {
  decodeFrame,
  INBOX,
  INBOX_SOURCE,
  isoTime,
  NO_STORE,
  OVERFLOW_SOURCE,
  parkedSource,
  ROUTER_QUEUE,
  type Source,
  type StreamSpec,
  Tracking,
} from "@cartwire/contracts";
import {
  type Backlog,
  type Broker,
  backlogOf,
  nextMessage,
  readRetryState,
  unparkedSources,
} from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";

const LOOKED_AT = 100;

export async function queueNames(broker: Broker): Promise<string[]> {
  const names: string[] = [];
  for await (const stream of broker.manager.streams.names("cartwire.queue.>"))
    names.push(stream.replace("QUEUE_", ""));
  return names;
}

/** Messages by their subject below the stream's prefix. */
export async function countsOf(broker: Broker, stream: StreamSpec): Promise<Map<string, number>> {
  const subjects = (await broker.streamInfo(stream, { subjects: true }))?.state.subjects ?? {};
  return new Map(
    Object.entries(subjects).map(([subject, count]) => [subject.slice(stream.prefix.length + 1), count]),
  );
}

export async function inboxReach(broker: Broker): Promise<string | undefined> {
  const state = (await broker.streamInfo(INBOX))?.state;
  return state?.messages ? isoTime(Date.parse(state.first_ts)) : undefined;
}

const Front = Tracking.pick({ receivedAt: true, store: true }).extend({ origin: z.string().optional() });

interface AtFront {
  store?: string;
  /** A replayed event has waited only since its replay, and an outside publisher's says nothing. */
  arrivedAt?: string;
  /** Set if it waits after a failure. */
  retryAt?: number;
}

function describe({ data, header }: NonNullable<Awaited<ReturnType<typeof nextMessage>>>): AtFront {
  const { failedAt, dueAt } = readRetryState(header);
  const retryAt = failedAt > 0 ? dueAt : undefined;
  try {
    const { origin, receivedAt, store } = decodeFrame(Front, data).head;
    return {
      store,
      retryAt,
      arrivedAt: origin === "replay" || !receivedAt ? undefined : isoTime(Date.parse(receivedAt)),
    };
  } catch {
    return { retryAt };
  }
}

/** Each retry stores a message anew. The oldest have the longest pauses, and so are among the first. */
async function frontOf(broker: Broker, { stream, filter }: Source, most: number): Promise<AtFront[]> {
  const found: AtFront[] = [];
  for (let seq = 1; found.length < most; ) {
    const message = await nextMessage(broker, stream.name, seq, `${stream.prefix}.${filter}`);
    if (!message) break;
    found.push(describe(message));
    seq = message.seq + 1;
  }
  return found;
}

export type Part = Backlog & { source: Source };

/** Every part of a queue that holds anything. */
export async function partsOf(broker: Broker, queue: string): Promise<Part[]> {
  const sources = [
    ...(await unparkedSources(broker, queue)),
    parkedSource(queue),
    ...(queue === ROUTER_QUEUE ? [OVERFLOW_SOURCE, INBOX_SOURCE] : []),
  ];
  const parts = await Promise.all(
    sources.map(async (source) => ({ ...(await backlogOf(broker, source)), source })),
  );
  return parts.filter(({ count }) => count > 0);
}

export function total(counts: Iterable<number>): number {
  return [...counts].reduce((sum, count) => sum + count, 0);
}

export interface Waiting {
  waiting: number;
  oldestWaitingAt?: string;
  /** Of the first messages of each part. */
  stores: string[];
  /** When the first of those that have failed is due again. */
  retryAt?: number;
}

export async function waitingIn(broker: Broker, parts: Part[], isHeld: boolean): Promise<Waiting> {
  const fronts = await pMap(
    parts.filter(({ source }) => source.filter),
    ({ source }) =>
      frontOf(broker, source, source.consumer === "parked" || (isHeld && !source.isLane) ? LOOKED_AT : 1),
    { concurrency: 8 },
  );
  const front = fronts.flat();
  const [oldestWaitingAt] = [
    ...parts.flatMap(({ oldestAt }) => oldestAt?.toISOString() ?? []),
    ...front.flatMap(({ arrivedAt }) => arrivedAt ?? []),
  ].sort();
  const retries = front.flatMap(({ retryAt }) => retryAt ?? []);
  return {
    waiting: total(parts.map(({ count }) => count)),
    oldestWaitingAt,
    stores: [...new Set(front.flatMap(({ store }) => (store && store !== NO_STORE ? store : [])))].sort(),
    retryAt: retries.length > 0 ? Math.min(...retries) : undefined,
  };
}
