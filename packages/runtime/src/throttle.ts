import { type DestinationLimits, MINUTE, TURNS } from "@cartwire/contracts";
import PQueue from "p-queue";
import { backoff } from "./backoff.ts";
import type { Context } from "./context.ts";
import { withLease } from "./lease.ts";
import { sleep } from "./scope.ts";

/** A rate and a concurrency that all replicas share. A slot is a lease, and a turn is a time that is booked ahead. */
export class Throttle {
  private readonly oneAtATime = new PQueue({ concurrency: 1 });
  private readonly taken = new Set<number>();

  constructor(
    private readonly context: Context,
    private readonly name: string,
    private readonly limits: DestinationLimits,
  ) {}

  /** More than half a minute's worth in hand would only be kept from other replicas. */
  get usefulSlots(): number {
    return Math.ceil((this.limits.perMinute ?? Number.POSITIVE_INFINITY) / 2);
  }

  /** Throws the signal's reason if it aborts before the work has begun. A higher `priority` gets the next turn. */
  async run<T>(signal: AbortSignal, work: () => Promise<T>, priority = 0): Promise<T> {
    const { concurrency } = this.limits;
    const inItsTurn = (): Promise<T> => this.awaitTurn(signal, priority).then(work);
    if (!concurrency) return inItsTurn();
    for (let tries = 1; ; tries++) {
      signal.throwIfAborted();
      for (let slot = 0; slot < concurrency; slot++) {
        if (this.taken.has(slot)) continue;
        this.taken.add(slot);
        const held = await withLease(this.context, `slot.${this.name}.${slot}`, inItsTurn).finally(() =>
          this.taken.delete(slot),
        );
        if (held) return held.value;
      }
      await sleep(backoff(tries, 10, 200), signal);
    }
  }

  private async awaitTurn(signal: AbortSignal, priority: number): Promise<void> {
    if (!this.limits.perMinute) return;
    const gapMs = MINUTE / this.limits.perMinute;
    const turns = await this.context.broker.bucket(TURNS);
    const takeTurn = async (): Promise<void> => {
      signal.throwIfAborted();
      const next = await turns.update(this.name, (booked = 0) => Math.max(booked, Date.now()) + gapMs);
      await sleep(next - gapMs - Date.now(), signal);
    };
    await this.oneAtATime.add(takeTurn, { priority });
    signal.throwIfAborted();
  }
}
