import { decodeJson, MINUTE, type Settings } from "@cartwire/contracts";
import { headers, type MsgHdrs } from "@nats-io/transport-node";
import { z } from "zod";
import { backoff } from "../backoff.ts";
import { MAX_PROBE_WAIT_MS } from "./breaker.ts";
import { mayBeThePayload, type Outcome, type Retry } from "./outcome.ts";

const HEADER = "Cartwire-Retry";
const MAX_RETRY_WAIT_MS = 15 * MINUTE;

/** Travels with a parked message. */
const RetryState = z.object({
  /** Times that it has been handled. */
  tries: z.number(),
  /** The tries that count towards CARTWIRE_MAX_ATTEMPTS. */
  attempts: z.number(),
  /** When a partner last failed it; 0 if none has. */
  failedAt: z.number(),
  /** It has drawn a 500 before and after another message got through. */
  suspect: z.boolean().optional(),
  /** The first of an unbroken row of denials. */
  refusedSince: z.number().optional(),
  /** Another message has got through by the same route since then, and it was denied again. */
  singledOut: z.boolean().optional(),
  dueAt: z.number(),
});
export type RetryState = z.infer<typeof RetryState>;

const FRESH: RetryState = { tries: 0, attempts: 0, failedAt: 0, dueAt: 0 };

export function readRetryState(from: MsgHdrs | undefined): RetryState {
  const header = from?.get(HEADER);
  try {
    return header ? decodeJson(RetryState, Buffer.from(header)) : FRESH;
  } catch {
    return FRESH;
  }
}

export function retryHeaders(state: RetryState): MsgHdrs {
  const result = headers();
  result.set(HEADER, JSON.stringify(state));
  return result;
}

/** What a breaker knows of a partner. */
export interface Witness {
  open: boolean;
  lastSuccessAt: number;
}

function othersPassed({ failedAt }: RetryState, { lastSuccessAt }: Witness): boolean {
  return failedAt > 0 && lastSuccessAt > failedAt;
}

function isSingledOut({ refusedSince }: RetryState, { denied }: Retry, { lastSuccessAt }: Witness): boolean {
  if (!denied || refusedSince === undefined) return false;
  return Math.min(lastSuccessAt, denied.routeWorkedAt ?? lastSuccessAt) > refusedSince;
}

/** It takes two denials after another's success, since the first may have been under way when the fault was mended. */
export function isRefusedAlone(state: RetryState, outcome: Retry, witness: Witness): boolean {
  return outcome.denied !== undefined && state.singledOut === true && !witness.open;
}

export function isSuspect(state: RetryState, outcome: Outcome, witness: Witness): boolean {
  if (outcome.kind === "retry" && outcome.denied) return isSingledOut(state, outcome, witness);
  const isSameFailure = outcome.kind === "retry" && mayBeThePayload(outcome);
  return isSameFailure && (state.suspect === true || othersPassed(state, witness));
}

/**
 * A failure that looks like the destination's counts against the message only if others have got through since it
 * last failed. So an outage spends no attempts. One that has drawn a 500 in that way needs no further proof while
 * the breaker is closed, so that it ends in a quiet hour too. A denial spends none: `isRefusedAlone` ends it.
 */
export function afterRetry(
  state: RetryState,
  outcome: Retry,
  witness: Witness,
  settings: Settings,
): RetryState {
  const now = Date.now();
  if (outcome.denied) return afterDenial(state, outcome, witness, settings);
  const suspect = isSuspect(state, outcome, witness);
  const isItsOwn = (suspect && !witness.open) || (!outcome.general && othersPassed(state, witness));
  const spent = outcome.blame === "message" || (outcome.blame === "destination" && isItsOwn);
  const [tries, attempts] = [state.tries + 1, state.attempts + Number(spent)];
  const pause = spent
    ? backoff(attempts, settings.CARTWIRE_RETRY_MS, MAX_RETRY_WAIT_MS)
    : backoff(tries, settings.CARTWIRE_RETRY_MS, MAX_PROBE_WAIT_MS);
  if (outcome.blame === "nobody") return { ...state, tries, dueAt: now + (outcome.afterMs ?? pause) };
  const dueAt = now + Math.max(pause, outcome.afterMs ?? 0);
  return { tries, attempts, failedAt: now, dueAt, suspect: suspect || undefined };
}

function afterDenial(state: RetryState, outcome: Retry, witness: Witness, settings: Settings): RetryState {
  const now = Date.now();
  const { attempts, refusedSince = now } = state;
  const tries = state.tries + 1;
  const singledOut = state.singledOut || isSingledOut(state, outcome, witness) || undefined;
  const isVerdictNear = singledOut && !witness.open;
  const pause = backoff(isVerdictNear ? 1 : tries, settings.CARTWIRE_RETRY_MS, MAX_PROBE_WAIT_MS);
  const dueAt = now + Math.max(pause, outcome.afterMs ?? 0);
  return { tries, attempts, failedAt: now, dueAt, refusedSince, singledOut };
}
