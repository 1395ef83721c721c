import { laneSource, parkedSource, type Tracking } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import { backoff } from "../backoff.ts";
import type { Context } from "../context.ts";
import { writeDeadLetter } from "../dead-letters.ts";
import { keepText } from "../kept-texts.ts";
import { MAX_PROBE_WAIT_MS } from "./breaker.ts";
import type { Notes } from "./notes.ts";
import { isTrouble, type Outcome } from "./outcome.ts";
import { afterRetry, isRefusedAlone, type RetryState, retryHeaders, type Witness } from "./retry-state.ts";

export interface Handled {
  queue: string;
  message: JsMsg;
  id: string;
  tracking: Tracking;
  state: RetryState;
  outcome: Outcome;
  notes: Notes;
  ms: number;
  witness: Witness;
}

/**
 * The one place where an event is acknowledged, and only after its next home and its trail step are on
 * disk. If this throws or the process dies, the message comes back. Gives the outcome as it was settled.
 */
export async function settle(context: Context, handled: Handled): Promise<Outcome> {
  const { queue, message, id, state, ms } = handled;
  const {
    entityId = handled.tracking.entityId,
    withdrawal = handled.tracking.withdrawal,
    exchanges = [],
    ...noted
  } = handled.notes;
  const tracking = { ...handled.tracking, entityId, withdrawal };
  const attempt = state.tries + 1;
  let outcome = handled.outcome;
  let data = message.data;

  const { stream, filter, consumer } = parkedSource(queue);
  if (
    outcome.kind === "retry" &&
    outcome.blame === "nobody" &&
    !outcome.data &&
    message.info.consumer === consumer
  ) {
    // It is parked already and nothing has changed, so waiting on costs no write.
    const pause = backoff(
      state.tries + message.info.deliveryCount,
      context.settings.CARTWIRE_RETRY_MS,
      MAX_PROBE_WAIT_MS,
    );
    message.nak(Math.max(1, outcome.afterMs ?? pause));
    return outcome;
  }

  const [words, { wouldSend }] = [outcome.reply?.whole, outcome];
  const keepsCalls =
    exchanges.length > 0 && (context.settings.CARTWIRE_KEEP_CALLS === "all" || isTrouble(outcome));
  const notes = {
    ...noted,
    replySeq: words ? await keepText(context, "reply", tracking, words, id) : undefined,
    callsSeq: keepsCalls
      ? await keepText(context, "calls", tracking, JSON.stringify(exchanges.map((tell) => tell())), id)
      : undefined,
    shadowSeq: wouldSend ? await keepText(context, "wouldSend", tracking, wouldSend, id) : undefined,
  };

  if (outcome.kind === "retry") {
    data = outcome.data ?? data;
    const later = afterRetry(state, outcome, handled.witness, context.settings);
    if (
      later.attempts < context.settings.CARTWIRE_MAX_ATTEMPTS &&
      !isRefusedAlone(state, outcome, handled.witness)
    ) {
      await context.broker.publish(stream, filter, data, { id: `park:${id}`, headers: retryHeaders(later) });
    } else {
      outcome = { kind: "fail", reason: outcome.reason, detail: outcome.detail };
    }
  }

  const { kind, reason, detail } = outcome;
  if (kind === "fail")
    await writeDeadLetter(context, { ...tracking, queue, reason, detail, attempts: attempt }, data, id, {
      ...notes,
      ms,
    });
  else await context.trail.record(tracking, { queue, outcome: kind, reason, detail, attempt, ms, ...notes });
  message.ack();
  return outcome;
}

/** Moves a message, untried, to where it waits behind its own kind. */
export async function moveToLane(
  { broker }: Context,
  { queue, message, id, state }: Pick<Handled, "queue" | "message" | "id" | "state">,
  lane: string,
): Promise<void> {
  const { stream, filter } = laneSource(queue, lane);
  await broker.publish(stream, filter, message.data, { id: `move:${id}`, headers: retryHeaders(state) });
  message.ack();
}

/** For a message that could not be settled. It comes back after a pause. */
export function handBack({ broker: { connection }, settings }: Context, message: JsMsg): void {
  if (connection.isClosed() || connection.isDraining()) return;
  message.nak(backoff(message.info.deliveryCount, settings.CARTWIRE_RETRY_MS, MAX_PROBE_WAIT_MS));
}
