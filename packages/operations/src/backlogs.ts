import {
  decodeFrame,
  INBOX,
  INBOX_SOURCE,
  isoTime,
  MINUTE,
  OVERFLOW_SOURCE,
  parkedSource,
  ROUTER_QUEUE,
  type Source,
  type StreamSpec,
  stagedOrdersStream,
  Tracking,
} from "@cartwire/contracts";
import { type Broker, backlogOf, type Clock, readStream, unparkedSources } from "@cartwire/runtime";
import { z } from "zod";

export const MAX_MINUTES = 24 * 60;
const PARKED_LOOKED_AT = 100;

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

const Arrival = Tracking.pick({ receivedAt: true }).extend({ origin: z.string().optional() });

/** A replayed event has waited only since its replay, and an outside publisher's says nothing. */
function arrivalOf(data: Uint8Array): string | undefined {
  try {
    const { origin, receivedAt } = decodeFrame(Arrival, data).head;
    return origin === "replay" || !receivedAt ? undefined : isoTime(Date.parse(receivedAt));
  } catch {
    return undefined;
  }
}

/** Each retry stores a message anew. The oldest have the longest pauses, and so are among the first. */
async function arrivalsAtFront(broker: Broker, { stream, filter, consumer }: Source): Promise<string[]> {
  const arrivals: (string | undefined)[] = [];
  for await (const { data } of readStream(broker, stream.name, { subject: `${stream.prefix}.${filter}` }))
    if (arrivals.push(arrivalOf(data)) === (consumer === "parked" ? PARKED_LOOKED_AT : 1)) break;
  return arrivals.filter((at) => at !== undefined);
}

export async function waitingIn(
  broker: Broker,
  queue: string,
  { withStaged = false, byArrival = false } = {},
): Promise<{ waiting: number; oldestWaitingAt?: string }> {
  const sources = [
    ...(await unparkedSources(broker, queue)),
    parkedSource(queue),
    ...(queue === ROUTER_QUEUE ? [OVERFLOW_SOURCE, INBOX_SOURCE] : []),
  ];
  const backlogs = await Promise.all(sources.map((source) => backlogOf(broker, source)));
  const staged = withStaged ? (await broker.streamInfo(stagedOrdersStream(queue)))?.state : undefined;
  const all = [
    ...backlogs,
    ...(staged?.messages ? [{ count: staged.messages, oldestAt: new Date(staged.first_ts) }] : []),
  ];
  const waitingAt = sources.filter(({ filter }, index) => byArrival && filter && backlogs[index]?.count);
  const arrivals = await Promise.all(waitingAt.map((source) => arrivalsAtFront(broker, source)));
  const [oldestWaitingAt] = [
    ...all.flatMap(({ oldestAt }) => oldestAt?.toISOString() ?? []),
    ...arrivals.flat(),
  ].sort();
  return { waiting: all.reduce((sum, { count }) => sum + count, 0), oldestWaitingAt };
}

/** The highest backlog of each minute. It is sampled, so it starts when the console does. */
export class History {
  readonly backlog = new Map<number, number>();

  async sample(broker: Broker, clock: Clock): Promise<void> {
    const backlogs = await Promise.all((await queueNames(broker)).map((queue) => waitingIn(broker, queue)));
    const minute = Math.floor(clock.now() / MINUTE);
    this.backlog.set(
      minute,
      Math.max(
        this.backlog.get(minute) ?? 0,
        backlogs.reduce((sum, { waiting }) => sum + waiting, 0),
      ),
    );
    for (const old of this.backlog.keys()) if (old < minute - MAX_MINUTES) this.backlog.delete(old);
  }
}
