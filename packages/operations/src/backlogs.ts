import {
  INBOX_SOURCE,
  MINUTE,
  OVERFLOW_SOURCE,
  parkedSource,
  ROUTER_QUEUE,
  readySource,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { type Broker, backlogOf, type Clock } from "@cartwire/runtime";

export const MAX_MINUTES = 24 * 60;

export async function queueNames(broker: Broker): Promise<string[]> {
  const names: string[] = [];
  for await (const stream of broker.manager.streams.names("cartwire.queue.>"))
    names.push(stream.replace("QUEUE_", ""));
  return names;
}

export async function waitingIn(
  broker: Broker,
  queue: string,
  { withStaged = false } = {},
): Promise<{ waiting: number; oldestWaitingAt?: string }> {
  const sources = [
    readySource(queue),
    parkedSource(queue),
    ...(queue === ROUTER_QUEUE ? [OVERFLOW_SOURCE, INBOX_SOURCE] : []),
  ];
  const backlogs = await Promise.all(sources.map((source) => backlogOf(broker, source)));
  const staged = withStaged ? (await broker.streamInfo(stagedOrdersStream(queue)))?.state : undefined;
  const all = [
    ...backlogs,
    ...(staged?.messages ? [{ count: staged.messages, oldestAt: new Date(staged.first_ts) }] : []),
  ];
  const [oldestWaitingAt] = all.flatMap(({ oldestAt }) => oldestAt?.toISOString() ?? []).sort();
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
