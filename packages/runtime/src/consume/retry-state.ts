import { decodeJson, MINUTE, type Settings } from "@cartwire/contracts";
import { headers, type MsgHdrs } from "@nats-io/transport-node";
import { z } from "zod";
import { backoff } from "../backoff.ts";
import { MAX_PROBE_WAIT_MS } from "./breaker.ts";
import type { Retry } from "./outcome.ts";

const HEADER = "Cartwire-Retry";
const MAX_RETRY_WAIT_MS = 15 * MINUTE;

/** Travels with a parked message. */
const RetryState = z.object({
  /** Times that it has been handled. */
  tries: z.number(),
  /** The tries that count towards CARTWIRE_MAX_ATTEMPTS. */
  attempts: z.number(),
  failedAt: z.number(),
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

/**
 * A failure that looks like the destination's counts against the message only if others have got through
 * since it last failed. So an outage spends no attempts, and a message that always draws a 500 still ends.
 */
export function afterRetry(
  state: RetryState,
  outcome: Retry,
  lastSuccessAt: number,
  settings: Settings,
): RetryState {
  const now = Date.now();
  const othersPassed = !outcome.general && state.tries > 0 && lastSuccessAt > state.failedAt;
  const spent = outcome.blame === "message" || (outcome.blame === "destination" && othersPassed);
  const tries = state.tries + 1;
  const pause = backoff(tries, settings.CARTWIRE_RETRY_MS, spent ? MAX_RETRY_WAIT_MS : MAX_PROBE_WAIT_MS);
  const waitMs =
    outcome.blame === "nobody" ? (outcome.afterMs ?? pause) : Math.max(pause, outcome.afterMs ?? 0);
  return { tries, attempts: state.attempts + Number(spent), failedAt: now, dueAt: now + waitMs };
}
