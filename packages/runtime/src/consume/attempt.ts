import { MINUTE, type Tracking } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import { SpanStatusCode } from "@opentelemetry/api";
import { StorageError } from "../broker/storage-error.ts";
import type { Context } from "../context.ts";
import { describeError, scrub } from "../describe-error.ts";
import type { About } from "../erasures.ts";
import { linkOutsideTrace, traced } from "../telemetry/tracing.ts";
import { inboxSeqOf } from "./ahead.ts";
import type { Pass } from "./breaker.ts";
import type { Breakers, Trial } from "./breakers.ts";
import type { Delivery } from "./delivery.ts";
import { keepsCalls, type Notes, takingNotes } from "./notes.ts";
import { Interruption, isTrouble, type Outcome, retry, skip, unavailable } from "./outcome.ts";
import type { RetryState } from "./retry-state.ts";
import { settle } from "./settle.ts";
import type { Outsider } from "./take-in.ts";
import { unlessErased } from "./unless-erased.ts";

const HANDLER_TIMEOUT_MS = 2 * MINUTE;

/** A message that has been taken up, and read. */
export interface InHand {
  message: JsMsg;
  id: string;
  state: RetryState;
  tracking: Tracking;
  about?: About;
  outsider?: Outsider;
  credential?: string;
  outsideTrace?: string;
  run(delivery: Delivery): Promise<Outcome>;
}

export interface Loop {
  context: Context;
  queue: string;
  breakers: Breakers;
  longRunning: boolean;
}

/** Runs a message's handler once, and settles the outcome. For `done` and `skip`, `leaveSlot` is called in between. */
export function attempt(
  { context, queue, breakers, longRunning }: Loop,
  { message, id, state, tracking, about, credential, outsideTrace, run }: InHand,
  pass: Pass,
  leaveSlot: () => void,
): Promise<void> {
  const { settings, metrics } = context;
  const { correlationId, eventId, store, event } = tracking;
  const outside_trace_id = outsideTrace ? scrub(outsideTrace) : undefined;
  const log = context.log.child({ queue, correlationId, eventId, store, event, outside_trace_id });

  return traced(`${queue} process`, "CONSUMER", tracking, async (span) => {
    if (outsideTrace) linkOutsideTrace(span, outsideTrace);
    const startedAt = performance.now();
    const notes: Notes = { exchanges: keepsCalls(settings, tracking) ? [] : undefined };
    const trial: Trial = { record: `${store} ${tracking.entityId || eventId}`, eventId, state };
    const stop = new AbortController();
    const delivery: Delivery = {
      id,
      data: message.data,
      inboxSeq: inboxSeqOf(message),
      tries: state.tries,
      attempts: state.attempts,
      signal: stop.signal,
      log,
      via: (partner, call) => breakers.via(partner, trial, call),
    };
    const subject = { tracking, about, storedAt: message.info.timestampNanos / 1e6 };
    const outcome = await unlessErased(context, subject, stop, notes, () =>
      takingNotes(notes, () => guarded(longRunning ? undefined : stop, () => run(delivery))),
    ).catch((error: unknown) => {
      breakers.of(credential).hear(pass, skip("not-its-fault"), undefined);
      throw error;
    });
    const ms = Math.round(performance.now() - startedAt);
    const witness = await breakers.hear(credential, pass, outcome, trial);
    // Trouble is settled within its slot, so that its record is stored before the next message can pass it.
    if (outcome.kind === "done" || outcome.kind === "skip") leaveSlot();

    const result = { queue, message, id, tracking, state, outcome, notes, ms, witness };
    const { kind, reason, detail } = await settle(context, result);
    const troubled = isTrouble(outcome);
    log[troubled ? "warn" : "info"]({ outcome: kind, reason, detail, ms }, "handled");
    metrics.messages.inc({ queue, outcome: kind, reason });
    metrics.handlerSeconds.observe({ queue }, ms / 1000);
    if (!span.isRecording()) return;
    span.setAttributes({
      "cartwire.event_id": eventId,
      "cartwire.correlation_id": scrub(correlationId),
      "cartwire.outcome": kind,
      "cartwire.reason": reason,
    });
    if (troubled) span.setStatus({ code: SpanStatusCode.ERROR, message: reason });
  });
}

/** Without `stop`, the handler has no time limit. */
async function guarded(stop: AbortController | undefined, run: () => Promise<Outcome>): Promise<Outcome> {
  const expire = (): void => stop?.abort(new Error("the handler ran out of time"));
  const timer = stop && setTimeout(expire, HANDLER_TIMEOUT_MS).unref();
  try {
    return await run();
  } catch (error) {
    return outcomeOf(error);
  } finally {
    clearTimeout(timer);
  }
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof Interruption) return error.outcome;
  if (error instanceof StorageError)
    return { ...unavailable("storage", describeError(error)), general: true };
  return retry("unexpected-error", describeError(error));
}
