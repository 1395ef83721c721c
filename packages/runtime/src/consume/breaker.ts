import { SECOND } from "@cartwire/contracts";
import { backoff } from "../backoff.ts";
import type { Outcome } from "./outcome.ts";

const FAILURES_TO_OPEN = 5;
export const MAX_PROBE_WAIT_MS = 30 * SECOND;

export type Pass = "normal" | "probe";

/** Opens after a run of failures. While it is open, one message at a time goes through as a probe. */
export class Breaker {
  private failures = 0;
  private failedProbes = 0;
  private probing = false;
  private quietUntil = 0;
  lastSuccessAt = 0;

  constructor(
    private readonly firstWaitMs: number,
    private readonly now: () => number = Date.now,
  ) {}

  get open(): boolean {
    return this.failures >= FAILURES_TO_OPEN;
  }

  /** How long until a message could pass; 0 if one can now. */
  get waitMs(): number {
    return Math.max(this.quietUntil - this.now(), this.probing ? 100 : 0);
  }

  admit(): Pass | undefined {
    if (this.waitMs > 0) return undefined;
    this.probing = this.open;
    return this.probing ? "probe" : "normal";
  }

  /** Only a delivery proves that the destination works: a skip or a refusal may never have reached it. */
  record(pass: Pass, outcome: Outcome): void {
    if (pass === "probe") this.probing = false;
    if (outcome.kind === "done") {
      if (this.open) this.quietUntil = 0;
      this.failures = 0;
      this.failedProbes = 0;
      this.lastSuccessAt = this.now();
    } else if (outcome.kind === "retry" && outcome.blame === "destination") {
      this.failures += 1;
      if (pass === "probe") this.failedProbes += 1;
      const pause = this.open ? backoff(this.failedProbes + 1, this.firstWaitMs, MAX_PROBE_WAIT_MS) : 0;
      this.quietUntil = Math.max(this.quietUntil, this.now() + Math.max(pause, outcome.afterMs ?? 0));
    }
  }
}
