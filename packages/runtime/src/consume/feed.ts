import { HISTORY_LANE, laneSource, parkedSource, readySource, type Source } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import type { Context } from "../context.ts";
import type { Breaker, Track } from "./breaker.ts";
import type { Breakers } from "./breakers.ts";
import { LaneKeeper } from "./lane-keeper.ts";
import { Puller } from "./puller.ts";

/** Who gets the next free slot. `ready` holds only a few messages of each store, so it can go first and starve nobody. */
const PRIORITY = { ready: 2, others: 1, history: 0 };

export interface FeedOptions {
  queue: string;
  /** Read besides the queue itself. */
  sources: Source[];
  slots: number;
  breakers: Breakers;
  longRunning: boolean;
  /** As a puller's. */
  work(message: JsMsg, priority: number, handled: () => void): Promise<void>;
}

/** Takes messages from every part of a queue, until the context's scope closes. */
export function feed(
  context: Context,
  { queue, sources, slots, breakers, longRunning, work }: FeedOptions,
): void {
  const lanes = new LaneKeeper(context, queue, (context, lane) =>
    pull(context, laneSource(queue, lane), {
      priority: lane === HISTORY_LANE ? PRIORITY.history : PRIORITY.others,
      breaker: breakers.ofLane(lane),
      // One lane can use every slot, and many take turns.
      share: () => Math.min(slots, Math.ceil((2 * slots) / Math.max(1, lanes.count))),
    }),
  );

  function pull(
    context: Context,
    source: Source,
    { priority = PRIORITY.others, breaker = breakers.main, track = "fresh", share = () => slots }: Place,
  ): void {
    new Puller(context, {
      queue,
      source,
      longRunning,
      slots: () => (breaker.open ? 1 : share()),
      waitMs: () => breaker.waitMs(track),
      work(message, handled) {
        lanes.noteWork();
        return work(message, priority, handled);
      },
    }).start();
  }

  pull(context, readySource(queue), { priority: PRIORITY.ready });
  // Records that time out again and again must leave slots for the others.
  pull(context, parkedSource(queue), { track: "retried", share: () => Math.ceil(slots / 2) });
  for (const source of sources) pull(context, source, {});
  lanes.start();
}

interface Place {
  priority?: number;
  breaker?: Breaker;
  track?: Track;
  share?(): number;
}
