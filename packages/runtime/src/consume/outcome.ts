/** `reason` is a fixed code that groups outcomes; `detail` is for people, and holds no personal data. */
interface Explained {
  reason: string;
  detail?: string;
  reply?: PartnerWords;
  /** In shadow mode: the request that was not made. It is kept like a reply. */
  wouldSend?: string;
}

/** A partner's free text can quote anybody, in any escaping. So it never goes into `detail`. */
export interface PartnerWords {
  /** Whole but for credentials. It is kept for the admin, where an erasure reaches it. */
  whole: string;
  /** Its start, for a command or an alert about a call that was about no one person. */
  excerpt: string;
}

export interface Retry extends Explained {
  kind: "retry";
  /** Whose fault it is, which decides whether an attempt is spent and whether the breaker hears of it. */
  blame: "message" | "destination" | "nobody";
  afterMs?: number;
  /** The refusal cannot be about this message, as with a rate limit, so it never spends an attempt. */
  general?: boolean;
  /**
   * A refusal such as 403 or 404, which is about our credential or route unless other messages get through.
   * `routeWorkedAt` is when the last accepted call by the same route began, for a partner that has several.
   */
  denied?: { routeWorkedAt?: number };
  /** Takes the place of the message, when part of its work is done. */
  data?: Uint8Array;
}

export type Outcome = (Explained & { kind: "done" | "skip" | "fail" }) | Retry;

export function done(reason: string, detail?: string): Outcome {
  return { kind: "done", reason, detail };
}

/** There is rightly nothing to do. */
export function skip(reason: string, detail?: string): Outcome {
  return { kind: "skip", reason, detail };
}

/** Trying again would change nothing: a dead letter, at once. */
export function fail(reason: string, detail?: string): Outcome {
  return { kind: "fail", reason, detail };
}

/** This message may work later. Spends an attempt. */
export function retry(reason: string, detail?: string, afterMs?: number): Retry {
  return { kind: "retry", blame: "message", reason, detail, afterMs };
}

/** The destination is down, overloaded or refusing its credentials. `afterMs` holds back all that share its breaker. */
export function unavailable(reason: string, detail?: string, afterMs?: number): Retry {
  return { kind: "retry", blame: "destination", reason, detail, afterMs };
}

/** Nothing has failed; it is not this message's turn yet. Spends no attempt. */
export function wait(reason: string, detail?: string, afterMs?: number): Retry {
  return { kind: "retry", blame: "nobody", reason, detail, afterMs };
}

export function isTrouble(outcome: Outcome): boolean {
  return outcome.kind === "fail" || (outcome.kind === "retry" && outcome.blame !== "nobody");
}

/** The partner is running, and may refuse only this record. A plain 500 is how many of them do that. */
export function mayBeThePayload({ reason, general }: Retry): boolean {
  return /^http-(500|3..|4(?!08)..)$/.test(reason) && !general;
}

/** Carries an outcome up from a call deep in a handler. The consume loop settles it like one that was returned. */
export class Interruption extends Error {
  constructor(
    readonly outcome: Outcome,
    /** Whether the partner may have acted on the request all the same. */
    readonly inDoubt = false,
  ) {
    super([outcome.detail ?? outcome.reason, outcome.reply?.excerpt].filter(Boolean).join(" "));
  }

  /** For trouble that cannot be about the message in hand, whose own request was not acted on. */
  asGeneral(): Interruption {
    return this.outcome.kind === "retry"
      ? new Interruption({ ...this.outcome, general: true, denied: undefined })
      : this;
  }
}
