import { MINUTE, SECOND } from "@cartwire/contracts";
import { backoff } from "../backoff.ts";
import { mayBeThePayload, type Outcome, type Retry } from "./outcome.ts";

const FAILURES_TO_OPEN = 5;
/** In a quiet hour, an outage has fewer messages than that to show itself by. */
const FAILING_TO_OPEN_MS = 10 * MINUTE;
export const MAX_PROBE_WAIT_MS = 30 * SECOND;
const MAX_FRESH_PROBE_WAIT_MS = 2 * SECOND;

/** A message that has failed before proves little by failing again, so it never takes a fresh one's turn as a probe. */
export type Track = "fresh" | "retried";

export interface Pass {
  track: Track;
  isProbe: boolean;
  at: number;
}

/** Opens when several records fail in a row. While it is open, messages go through one at a time, as probes. */
export class Breaker {
  private readonly failing = new Set<string>();
  private failingSince = 0;
  private failedProbes = 0;
  private readonly tracks = {
    fresh: { isProbing: false, quietUntil: 0 },
    retried: { isProbing: false, quietUntil: 0 },
  };
  /** The partner is there, and may only be choking on these records. */
  private isInDoubt = false;
  open = false;
  /** When the last call that worked began. */
  lastSuccessAt = 0;

  constructor(
    private readonly firstWaitMs: number,
    private readonly now: () => number = Date.now,
  ) {}

  /** How long until a message could pass; 0 if one can now. */
  waitMs(track: Track): number {
    const { isProbing, quietUntil } = this.tracks[track];
    return Math.max(quietUntil - this.now(), isProbing ? 100 : 0);
  }

  /** Lets the next probe go at once. */
  wake(): void {
    for (const track of Object.values(this.tracks)) track.quietUntil = 0;
  }

  admit(track: Track): Pass | undefined {
    if (this.waitMs(track) > 0) return undefined;
    const isProbe = this.open && !(this.isInDoubt && track === "fresh");
    this.tracks[track].isProbing = isProbe;
    return { track, isProbe, at: this.now() };
  }

  /**
   * Only a delivery proves that the destination works: a skip or a refusal may never have reached it. `record` names
   * what was sent, and is undefined for one that is known to fail while others pass.
   */
  hear(pass: Pass, outcome: Outcome, record: string | undefined): void {
    if (pass.isProbe) this.tracks[pass.track].isProbing = false;
    if (outcome.kind === "done") this.close(pass);
    else if (outcome.kind === "retry" && outcome.blame === "destination") {
      // Trouble that cannot be about the record counts every time.
      if (outcome.general) this.count(`${this.failing.size}`);
      else if (record !== undefined) this.count(record);
      if (pass.isProbe) this.failedProbes += 1;
      this.holdBack(pass, outcome);
    }
  }

  private close({ at }: Pass): void {
    if (this.open) this.wake();
    this.failing.clear();
    this.failedProbes = 0;
    this.open = false;
    this.lastSuccessAt = Math.max(this.lastSuccessAt, at);
  }

  private count(record: string): void {
    if (this.open) return;
    if (this.failing.size === 0) this.failingSince = this.now();
    this.failing.add(record);
    this.open = this.failing.size >= FAILURES_TO_OPEN || this.now() - this.failingSince >= FAILING_TO_OPEN_MS;
  }

  private holdBack(pass: Pass, outcome: Retry): void {
    this.isInDoubt = mayBeThePayload(outcome);
    const longest = {
      fresh: outcome.general ? MAX_PROBE_WAIT_MS : this.isInDoubt ? 0 : MAX_FRESH_PROBE_WAIT_MS,
      retried: MAX_PROBE_WAIT_MS,
    };
    for (const name of ["fresh", "retried"] as const) {
      const isOthers = name !== pass.track && (pass.isProbe || this.isInDoubt) && !outcome.general;
      const pause =
        this.open && !isOthers ? backoff(this.failedProbes + 1, this.firstWaitMs, longest[name]) : 0;
      const track = this.tracks[name];
      track.quietUntil = Math.max(track.quietUntil, this.now() + Math.max(pause, outcome.afterMs ?? 0));
    }
  }
}
