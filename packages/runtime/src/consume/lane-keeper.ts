import { readySource, SECOND } from "@cartwire/contracts";
import { lanesOf } from "../broker/lanes.ts";
import { unlessMissing } from "../broker/provision.ts";
import type { Context } from "../context.ts";
import type { Scope } from "../scope.ts";

const BUSY_LOOK_MS = 200;
const IDLE_LOOK_MS = 2 * SECOND;

interface Lane {
  /** The queue's last sequence when the lane was first seen. */
  seenAtSeq: number;
  filledAt: number;
  scope?: Scope;
}

/** Runs a puller for each lane of a queue, for as long as the lane has messages. */
export class LaneKeeper {
  private readonly lanes = new Map<string, Lane>();
  private busyAt = 0;
  private lookedAt = 0;

  constructor(
    private readonly context: Context,
    private readonly queue: string,
    private readonly pull: (context: Context, lane: string) => void,
  ) {}

  get count(): number {
    return this.lanes.size;
  }

  /** A lane begins only where `ready` is busy, so an idle queue need seldom be asked. */
  noteWork(): void {
    this.busyAt = Date.now();
  }

  start(): void {
    this.context.scope.every(BUSY_LOOK_MS, async () => {
      const isIdle = this.count === 0 && Date.now() - this.busyAt > IDLE_LOOK_MS;
      if (isIdle && Date.now() - this.lookedAt < IDLE_LOOK_MS) return;
      this.lookedAt = Date.now();
      // The puller of `ready` reports it when NATS is away.
      await this.look().catch(() => {});
    });
  }

  private async look(): Promise<void> {
    const { context, queue, lanes } = this;
    const { counts, lastSeq } = await lanesOf(context.broker, queue);
    const waiting = [...counts.values()].reduce((sum, count) => sum + count, 0);
    context.metrics.backlog.set({ queue, consumer: "lanes" }, waiting);
    for (const name of counts.keys())
      lanes.set(name, { seenAtSeq: lastSeq, ...lanes.get(name), filledAt: Date.now() });
    if (lanes.size === 0) return;

    const { stream, consumer } = readySource(queue);
    const ready = await unlessMissing(context.broker.manager.consumers.info(stream.name, consumer));
    for (const [name, lane] of lanes) {
      const { scope } = lane;
      if (!ready || ready.paused || Date.now() - lane.filledAt > IDLE_LOOK_MS) {
        lanes.delete(name);
        if (scope) context.scope.spawn(() => scope.close());
      } else if (!scope && (ready.num_pending === 0 || ready.delivered.stream_seq >= lane.seenAtSeq)) {
        // Only now, so that a store's messages keep their order from `ready` into its lane.
        lane.scope = context.scope.child();
        this.pull({ ...context, scope: lane.scope }, name);
      }
    }
  }
}
