import { SECOND, type Source } from "@cartwire/contracts";
import type { Consumer, JsMsg } from "@nats-io/jetstream";
import { MAX_ACK_PENDING } from "../broker/provision.ts";
import type { Context } from "../context.ts";
import { describeError } from "../describe-error.ts";
import { sleep } from "../scope.ts";

const GATHER_MS = 3;
/** For each slot, how many handled messages may wait for the disk. Beyond that, work waits for them. */
const SETTLING_PER_SLOT = 3;

export interface PullerOptions {
  queue: string;
  source: Source;
  /** How many messages it may have in hand now, besides those that are only being settled. */
  slots(): number;
  /** How long to take none, because they could not pass. */
  waitMs?(): number;
  /** Whether a message may rightly be in hand for longer than CARTWIRE_STALL_MS. */
  longRunning: boolean;
  /** Never rejects. It calls `handled` if the message needs its slot no longer, though it is not settled yet. */
  work(message: JsMsg, handled: () => void): Promise<void>;
}

/** Feeds one durable consumer's messages to `work`, never asking for more than there are free slots. */
export class Puller {
  /** Messages in hand, oldest first, with the time at which each was taken. */
  private readonly held = new Map<JsMsg, number>();
  private readonly settling = new Set<JsMsg>();
  private slotFreed: () => void = () => {};
  private progressAt: number | undefined;
  private trouble = "it has not started yet";

  constructor(
    private readonly context: Context,
    private readonly options: PullerOptions,
  ) {}

  start(): void {
    const { scope, health, settings } = this.context;
    // A lane rightly waits behind other work, and `ready` shows whatever is wrong with the queue.
    if (!this.options.source.isLane) scope.onClose(health.add(() => this.stall()));
    scope.onClose(() => this.slotFreed());
    scope.spawn(async () => {
      const heartbeat = setInterval(() => this.keepHeldMessages(), settings.CARTWIRE_ACK_WAIT_MS / 3).unref();
      while (!scope.signal.aborted) await this.pullUntilError();
      while (this.held.size > 0) await this.nextFreeSlot();
      clearInterval(heartbeat);
    });
  }

  private stall(): string | undefined {
    const { queue, source, longRunning } = this.options;
    const limit = Date.now() - this.context.settings.CARTWIRE_STALL_MS;
    const name = `the consumer ${source.consumer} of ${queue}`;
    const [oldestHeld] = this.held.values();
    if (oldestHeld !== undefined && oldestHeld < limit) {
      return longRunning ? undefined : `${name} has stalled: a handler does not return`;
    }
    if (this.progressAt === undefined) return `${name} is not running: ${this.trouble}`;
    return this.progressAt < limit ? `${name} has stalled: ${this.trouble}` : undefined;
  }

  /** Starting over also creates a stream or a consumer again that someone has deleted. */
  private async pullUntilError(): Promise<void> {
    const { broker, scope, log } = this.context;
    try {
      const consumer = await broker.consumer(this.options.source);
      this.progressAt ??= Date.now();
      while (!scope.signal.aborted) await this.pullOnce(consumer);
    } catch (error) {
      if (scope.signal.aborted) return;
      const trouble = describeError(error);
      if (trouble !== this.trouble) log.warn({ queue: this.options.queue, error }, "cannot pull messages");
      this.trouble = trouble;
      await sleep(SECOND, scope.signal);
    }
  }

  private async pullOnce(consumer: Consumer): Promise<void> {
    const slots = this.options.slots();
    const { signal } = this.context.scope;
    if (this.taken(slots) >= slots) return this.nextFreeSlot();
    // A pull has its price, so a busy consumer gives its other slots a moment to come free.
    if (this.taken(slots) > slots / 2) await sleep(GATHER_MS);
    const waitMs = this.options.waitMs?.() ?? 0;
    if (waitMs > 0) {
      // Holding back from a sick destination is the consumer doing its job, not a stall.
      this.progressAt = Date.now();
      await this.measureBacklog(consumer);
      return sleep(Math.min(waitMs, SECOND), signal);
    }

    const expires = Math.max(SECOND, Math.min(5 * SECOND, this.context.settings.CARTWIRE_STALL_MS / 3));
    const batch = await consumer.fetch({ max_messages: slots - this.taken(slots), expires });
    const stop = (): void => batch.stop();
    signal.addEventListener("abort", stop);
    if (signal.aborted) stop();
    try {
      for await (const message of batch) this.take(message);
    } finally {
      signal.removeEventListener("abort", stop);
    }
    if (batch.getReceived() > 0 || signal.aborted) return;

    const starved = await this.measureBacklog(consumer);
    if (starved) this.trouble = "messages are waiting, and the server hands out none";
    else this.progressAt = Date.now();
  }

  /** Whether new messages cannot be handed out. Parked ones beyond the limit just wait their turn. */
  private async measureBacklog(consumer: Consumer): Promise<boolean> {
    const { num_pending, num_ack_pending, paused, config } = await consumer.info();
    this.reportBacklog(num_pending + num_ack_pending);
    const blocked = !paused && num_ack_pending >= (config.max_ack_pending ?? MAX_ACK_PENDING);
    return num_pending > 0 && blocked && this.options.source.consumer !== "parked";
  }

  private reportBacklog(count: number): void {
    if (this.options.source.isLane) return;
    this.context.metrics.backlog.set(
      { queue: this.options.queue, consumer: this.options.source.consumer },
      count,
    );
  }

  private taken(slots: number): number {
    return this.held.size - Math.min(this.settling.size, SETTLING_PER_SLOT * slots);
  }

  private take(message: JsMsg): void {
    this.held.set(message, Date.now());
    this.reportBacklog(message.info.pending + this.held.size);
    const handled = (): void => {
      this.settling.add(message);
      this.slotFreed();
    };
    void this.options.work(message, handled).then(() => {
      this.held.delete(message);
      this.settling.delete(message);
      this.progressAt = Date.now();
      this.slotFreed();
    });
  }

  private nextFreeSlot(): Promise<void> {
    return new Promise((resolve) => {
      this.slotFreed = resolve;
    });
  }

  private keepHeldMessages(): void {
    if (this.context.broker.connection.isClosed() || this.context.broker.connection.isDraining()) return;
    for (const message of this.held.keys()) message.working();
  }
}
