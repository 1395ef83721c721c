import {
  decodeFrame,
  Envelope,
  INBOX,
  INBOX_SOURCE,
  OVERFLOW_SOURCE,
  queueStream,
  ROUTER_QUEUE,
  SECOND,
} from "@cartwire/contracts";
import {
  backlogOf,
  type Context,
  type Range,
  readStream,
  sleep,
  unparkedSources,
  waitUntilDrained,
} from "@cartwire/runtime";

/** How long a queue may stand still before what is left in it is looked at. */
const STILL_MS = SECOND;

/** One look at the way from the gateways to the staged orders. */
interface Survey {
  /** A group in the overflow can hold any store's orders. */
  isOverflowing: boolean;
  /** By store, when each of its orders that is still on the way arrived. */
  arrivals: Map<string, number[]>;
}

/** Knows whether a store's orders from before a time are all staged. One store's stuck orders say nothing of another's. */
export class Barrier {
  private latest: { since: number; survey: Promise<Survey>; freshUntil: number } | undefined;

  constructor(
    private readonly context: Context,
    private readonly destination: string,
  ) {}

  async isClear(store: string, time: number): Promise<boolean> {
    return (await this.countBehind(store, time)) === 0;
  }

  /** False if the store's orders stand still for as long as it takes those of a dead process to come back. */
  async wait(store: string, time: number): Promise<boolean> {
    const { settings, scope } = this.context;
    let [fewest, movedAt] = [Number.POSITIVE_INFINITY, Date.now()];
    for (;;) {
      scope.signal.throwIfAborted();
      const count = await this.countBehind(store, time);
      if (count === 0) return true;
      if (count < fewest) [fewest, movedAt] = [count, Date.now()];
      if (Date.now() - movedAt > 2 * settings.CARTWIRE_ACK_WAIT_MS) return false;
      await sleep(100, scope.signal);
    }
  }

  private async countBehind(store: string, time: number): Promise<number> {
    const { isOverflowing, arrivals } = await this.surveySince(time);
    return Number(isOverflowing) + (arrivals.get(store) ?? []).filter((at) => at <= time).length;
  }

  /** One survey serves every store whose window ended before it began, and stays good for as long as it took. */
  private surveySince(time: number): Promise<Survey> {
    const { latest } = this;
    if (latest && latest.since >= time && Date.now() < latest.freshUntil) return latest.survey;
    const startedAt = Date.now();
    const next = {
      since: this.context.clock.now(),
      freshUntil: Number.POSITIVE_INFINITY,
      survey: this.survey().finally(() => {
        next.freshUntil = Date.now() + Math.max(100, Date.now() - startedAt);
      }),
    };
    this.latest = next;
    return next.survey;
  }

  /** It goes with the flow, so that an order which moves on meanwhile is met further down. */
  private async survey(): Promise<Survey> {
    const { context, destination } = this;
    const { broker } = context;
    const patience = { patienceMs: STILL_MS, signal: context.scope.signal };
    const arrivals: Survey["arrivals"] = new Map();
    async function collect(stream: string, range: Range): Promise<void> {
      for await (const { data } of readStream(broker, stream, range)) {
        const {
          store,
          event = "order.",
          only = [destination],
          receivedAt,
        } = decodeFrame(Envelope, data).head;
        if (!event.startsWith("order.") || !only.includes(destination)) continue;
        const times = arrivals.get(store) ?? [];
        arrivals.set(store, times);
        times.push(Date.parse(receivedAt));
      }
    }

    const isOverflowing = !(await waitUntilDrained(broker, OVERFLOW_SOURCE, patience));
    if (!(await waitUntilDrained(broker, INBOX_SOURCE, patience))) {
      const fromSeq = (await backlogOf(broker, INBOX_SOURCE)).settledThrough + 1;
      await collect(INBOX.name, { subject: `${INBOX.prefix}.*.order.>`, fromSeq });
    }
    for (const queue of [ROUTER_QUEUE, destination]) {
      const { name, prefix } = queueStream(queue);
      const sources = await unparkedSources(broker, queue);
      const drained = await Promise.all(sources.map((source) => waitUntilDrained(broker, source, patience)));
      const subject = drained.every(Boolean) ? `${prefix}.parked` : undefined;
      await collect(name, { subject, throughSeq: Number.POSITIVE_INFINITY });
    }
    return { isOverflowing, arrivals };
  }
}
