import type { Outline } from "@cartwire/catalog";
import {
  contractByType,
  DEAD_LETTERS,
  isoTime,
  laterOf,
  NOTIFIER_QUEUE,
  PRIVACY_QUEUE,
  QUEUE_HEALTH,
  type QueueHealth,
  ROUTER_QUEUE,
  stagedOrdersStream,
} from "@cartwire/contracts";
import { DELTA_QUEUE } from "@cartwire/contracts/deltas";
import { type Broker, isPaused, unlessMissing } from "@cartwire/runtime";
import { countsOf, type Part, partsOf, queueNames, type Waiting, waitingIn } from "../backlogs.ts";

/** One message of these may rightly take long. */
const SLOW_QUEUES = new RegExp(`^(${DELTA_QUEUE}|${PRIVACY_QUEUE}|.*-jobs)$`);

export interface QueueFacts extends Waiting, Partial<QueueHealth>, Partial<Outline["destinations"][number]> {
  queue: string;
  routed: boolean;
  paused: boolean;
  deadLetters: number;
  /** Set aside for a file or a batch. Undefined for a destination that never does that. */
  staged?: number;
  /** Set while something waits after a failure. */
  nextAttemptAt?: string;
  stalledSince?: string;
}

/** It looks from outside, and so also sees a service that is not running at all. One part that moves is enough. */
async function stalledSince(broker: Broker, parts: Part[]): Promise<string | undefined> {
  const unparked = parts.filter(({ source }) => source.consumer !== "parked");
  const limit = Date.now() - broker.settings.CARTWIRE_STALL_MS;
  const oldest = Math.min(...unparked.map(({ oldestAt }) => oldestAt?.getTime() ?? Date.now()));
  if (oldest > limit) return undefined;
  const acks = await Promise.all(
    unparked.map(async ({ source }) => {
      const info = await unlessMissing(broker.manager.consumers.info(source.stream.name, source.consumer));
      return Date.parse(String(info?.ack_floor.last_active)) || 0;
    }),
  );
  const since = Math.max(oldest, ...acks);
  return since > limit ? undefined : isoTime(since);
}

async function readQueue(
  broker: Broker,
  { routes, destinations }: Outline,
  queue: string,
  deadLetters: number,
): Promise<QueueFacts> {
  const destination = destinations.find(({ id }) => id === queue);
  const [health, paused, parts, staged] = await Promise.all([
    broker.bucket(QUEUE_HEALTH).then(async (bucket) => (await bucket.get(queue))?.value),
    isPaused(broker, queue),
    partsOf(broker, queue),
    destination && broker.streamInfo(stagedOrdersStream(queue)).then((info) => info?.state),
  ]);
  const isHeld = paused || health?.breaker === "open";
  const own = await waitingIn(broker, parts, isHeld);
  const isDue = staged?.messages && contractByType(destination?.type ?? "").stagesBriefly;
  const retryAt = own.retryAt === undefined ? undefined : isoTime(Math.max(own.retryAt, Date.now()));
  return {
    ...destination,
    ...health,
    ...own,
    ...(isDue && {
      waiting: own.waiting + staged.messages,
      oldestWaitingAt: [own.oldestWaitingAt ?? [], isoTime(Date.parse(staged.first_ts))].flat().sort()[0],
    }),
    queue,
    routed: routes.some(({ to }) => to === queue),
    paused,
    deadLetters,
    staged: staged?.messages,
    nextAttemptAt: paused || own.waiting === 0 ? undefined : laterOf(retryAt, health?.quietUntil),
    stalledSince: isHeld || SLOW_QUEUES.test(queue) ? undefined : await stalledSince(broker, parts),
  };
}

/** One of Cartwire's other queues is listed once it has had events. */
export async function readQueues(broker: Broker, outline: Outline): Promise<QueueFacts[]> {
  const dead = await countsOf(broker, DEAD_LETTERS);
  const expected = new Set([ROUTER_QUEUE, ...outline.destinations.map(({ id }) => id), NOTIFIER_QUEUE]);
  const all = new Set([...expected, ...dead.keys(), ...(await queueNames(broker))]);
  const queues = await Promise.all(
    [...all].map((queue) => readQueue(broker, outline, queue, dead.get(queue) ?? 0)),
  );
  return queues.filter(
    ({ queue, waiting, deadLetters, lastSuccessAt }) =>
      expected.has(queue) || waiting + deadLetters > 0 || (lastSuccessAt && !queue.endsWith("-jobs")),
  );
}
