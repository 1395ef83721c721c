import { SECOND } from "@cartwire/contracts";
import { sleep } from "@cartwire/runtime";
import pLimit from "p-limit";

export interface Level {
  available: number;
  size: number;
  restoredPerSecond: number;
}

/** The share of the bucket that is left for the app's other processes. */
const RESERVE = 0.1;

/**
 * One of a shop's leaky buckets. Calls go one at a time, so each is paced by the level that Shopify reported
 * for the one before, which includes what other replicas have spent.
 */
export class Budget {
  private readonly turn = pLimit(1);
  private level: Level | undefined;
  private reportedAt = 0;

  get waiting(): number {
    return this.turn.pendingCount;
  }

  report(level: Level): void {
    this.level = level;
    this.reportedAt = Date.now();
  }

  waitMs(cost: number): number {
    if (!this.level) return 0;
    const { available, size, restoredPerSecond } = this.level;
    const missing = Math.min(size, cost + RESERVE * size) - available;
    return Math.max(0, this.reportedAt + (missing / restoredPerSecond) * SECOND - Date.now());
  }

  spend<T>(cost: () => number, signal: AbortSignal, call: () => Promise<T>): Promise<T> {
    return this.turn(async () => {
      await sleep(this.waitMs(cost()), signal);
      signal.throwIfAborted();
      return call();
    });
  }
}
