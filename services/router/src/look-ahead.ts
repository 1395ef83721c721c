import { type BucketSpec, INBOX, INBOX_SOURCE, smallLimits, workLimits } from "@cartwire/contracts";
import {
  type Context,
  type InboxPlace,
  readStream,
  sleep,
  storeInSubject,
  takeAhead,
  withLease,
} from "@cartwire/runtime";
import pMap from "p-map";
import { z } from "zod";

/** With fewer waiting, the router reaches the last of them in a moment. */
const CROWDED_AT = 80;
/** Events this close to the router are left to it, or both would take them. */
const MARGIN = 48;
const LOOK_MS = 100;
const EVENTS_PER_LOOK = 5000;
/** A store floods the inbox when more than this share of what waits is its own. */
const FLOOD_SHARE = 1 / 4;
const KEY = "spans";

/** A stretch of the inbox in which every event has been taken ahead, except those of the stores that flooded it. */
const Span = z.object({
  from: z.number(),
  through: z.number(),
  /** When the last was stored. An inbox that is made anew uses the same sequences for later events. */
  storedAt: z.number(),
  flooding: z.array(z.string()),
});
type Span = z.infer<typeof Span>;

export const TAKEN_AHEAD: BucketSpec<Span[]> = {
  name: "taken_ahead",
  description: "Which inbox events have been routed ahead of another store's flood.",
  value: z.array(Span),
  limits: (settings) => smallLimits(workLimits(settings).maxAgeMs),
};

/**
 * The router reads the inbox in order, so one store's flood would delay all. While there is one, this copies the other
 * stores' events to the router's queue. A copy comes before its record, so a crash can only route an event twice.
 */
export class LookAhead {
  private spans: Promise<Span[]> = Promise.resolve([]);
  private readAt = 0;

  constructor(private readonly context: Context) {}

  start(): void {
    const { context } = this;
    context.scope.every(LOOK_MS, async () => {
      // The router's own consumer reports it when NATS is away.
      if (context.config.current.stores.length < 2 || !(await this.crowd().catch(() => undefined))) return;
      await withLease(context, "look-ahead", (lost) =>
        this.whileCrowded(AbortSignal.any([lost, context.scope.signal])),
      );
    });
  }

  async hasTaken({ seq, store, storedAt }: InboxPlace): Promise<boolean> {
    if (Date.now() - this.readAt > LOOK_MS) [this.spans, this.readAt] = [this.read(), Date.now()];
    return (await this.spans).some(
      (span) =>
        seq >= span.from &&
        seq <= span.through &&
        storedAt <= span.storedAt &&
        !span.flooding.includes(store),
    );
  }

  private async read(): Promise<Span[]> {
    return (await (await this.context.broker.bucket(TAKEN_AHEAD)).get(KEY))?.value ?? [];
  }

  /** Where the router is, if much is waiting for it. */
  private async crowd(): Promise<{ reached: number; settled: number } | undefined> {
    const info = await this.context.broker.manager.consumers.info(INBOX.name, INBOX_SOURCE.consumer);
    if (info.num_pending < CROWDED_AT) return undefined;
    return { reached: info.delivered.stream_seq, settled: info.ack_floor.stream_seq };
  }

  private async whileCrowded(signal: AbortSignal): Promise<void> {
    const { broker } = this.context;
    const counts = new Map<string, number>();
    let [seen, next] = [0, Math.max(0, ...(await this.read()).map(({ through }) => through)) + 1];
    let open: Pick<Span, "from" | "flooding"> | undefined;

    for (let router = await this.crowd(); router && !signal.aborted; router = await this.crowd()) {
      if (next <= router.reached + MARGIN) [next, open] = [router.reached + MARGIN + 1, undefined];
      const events: { seq: number; store: string }[] = [];
      for await (const { seq, subject } of readStream(broker, INBOX.name, {
        fromSeq: next,
        subjectsOnly: true,
        batch: 1000,
      }))
        if (events.push({ seq, store: storeInSubject(subject) }) === EVENTS_PER_LOOK) break;
      for (const { store } of events) counts.set(store, (counts.get(store) ?? 0) + 1);
      seen += events.length;

      const flooding = [...counts].flatMap(([store, count]) => (count > FLOOD_SHARE * seen ? [store] : []));
      if (open?.flooding.join() !== flooding.join()) open = { from: next, flooding };
      next = (events.at(-1)?.seq ?? next - 1) + 1;
      const others = flooding.length > 0 ? events.filter(({ store }) => !flooding.includes(store)) : [];
      const taken = await pMap(others, ({ seq }) => takeAhead(broker, seq), { concurrency: 16 });
      const last = taken.findLast((place) => place !== undefined);
      if (last) await this.note({ ...open, through: last.seq, storedAt: last.storedAt }, router.settled);
      if (events.length < EVENTS_PER_LOOK) await sleep(LOOK_MS, signal);
    }
  }

  private async note(span: Span, settled: number): Promise<void> {
    const spans = await (await this.context.broker.bucket(TAKEN_AHEAD)).update(KEY, (known = []) => [
      ...known.filter(({ from, through }) => through > settled && from !== span.from),
      span,
    ]);
    [this.spans, this.readAt] = [Promise.resolve(spans), Date.now()];
  }
}
