import { digestOf, INBOX, laneSource, MINUTE, type Source, type Tracking } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import { SpanStatusCode } from "@opentelemetry/api";
import PQueue from "p-queue";
import { StorageError } from "../broker/storage-error.ts";
import type { Context } from "../context.ts";
import { describeError, scrub } from "../describe-error.ts";
import type { About } from "../erasures.ts";
import { linkOutsideTrace, traced } from "../telemetry/tracing.ts";
import { Throttle } from "../throttle.ts";
import { type InboxPlace, inboxSeqOf, placeOf } from "./ahead.ts";
import type { Pass } from "./breaker.ts";
import { Breakers, laneOfCredential, type Trial, trackOf } from "./breakers.ts";
import type { Delivery } from "./delivery.ts";
import { feed } from "./feed.ts";
import { keepsCalls, type Notes, takingNotes } from "./notes.ts";
import { fail, Interruption, isTrouble, type Outcome, retry, skip, unavailable } from "./outcome.ts";
import { reportHealth } from "./report-health.ts";
import { onRetryNow } from "./retry-now.ts";
import { type RetryState, readRetryState } from "./retry-state.ts";
import { handBack, moveToLane, settle } from "./settle.ts";
import { checkOutsideSize, type Outsider, takeIn } from "./take-in.ts";
import { unlessErased } from "./unless-erased.ts";

const HANDLER_TIMEOUT_MS = 2 * MINUTE;

export interface Handler<Message extends { head: Tracking }> {
  queue: string;
  /** Read besides the queue itself. */
  sources?: Source[];
  concurrency?: number;
  /** Lifts the time limit of a handler. */
  longRunning?: boolean;
  /** If this throws, the message is a dead letter. */
  read(data: Uint8Array, id: string): Message;
  /** For a message whose head may name no store and no entity, so that an erasure holds against it too. */
  about?(message: Message): About;
  /** For a message that comes straight from an outside publisher. It is not handled yet, but stored in the inbox. */
  outsider?(message: Message): Outsider | undefined;
  /** The id of a trace that its publisher has named. */
  outsideTrace?(message: Message): string | undefined;
  /** Where one destination has several credentials: a name for this message's. Each has a breaker of its own. */
  credential?(message: Message): string | undefined;
  /** For a message of `sources` that has been put into the queue ahead of its turn, and so is only acknowledged. */
  wasTakenAhead?(place: InboxPlace): Promise<boolean>;
  /** A throw counts as a retry. */
  handle(message: Message, delivery: Delivery): Promise<Outcome>;
}

/** A message that has been taken up, and read. */
interface InHand {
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

/** The one consume loop. It runs until the context's scope closes, and finishes what it has in hand. */
export function consume<Message extends { head: Tracking }>(
  context: Context,
  handler: Handler<Message>,
): void {
  const { queue, longRunning = false } = handler;
  const { settings, scope, metrics } = context;
  const destination = context.config.current.destinations.find(({ id }) => id === queue);
  const limits = destination && "limits" in destination ? destination.limits : undefined;
  const throttle = limits && new Throttle(context, queue, limits);
  const slots = Math.min(
    limits?.concurrency ?? handler.concurrency ?? settings.CARTWIRE_CONCURRENCY,
    throttle?.usefulSlots ?? Number.POSITIVE_INFINITY,
  );
  const turns = new PQueue({ concurrency: slots });
  const breakers = new Breakers(context, queue);

  reportHealth(context, queue, breakers);
  onRetryNow(context, queue, () => {
    for (const breaker of breakers.all) breaker.wake();
  });
  // A message that waits for its turn has not stalled.
  const mayWait = longRunning || Boolean(throttle);
  feed(context, { queue, sources: handler.sources ?? [], slots, breakers, longRunning: mayWait, work });

  async function work(message: JsMsg, priority: number): Promise<void> {
    try {
      const state = readRetryState(message.headers);
      if (state.dueAt > Date.now()) return message.nak(Math.max(1, state.dueAt - Date.now()));
      if (message.info.stream === INBOX.name && (await handler.wasTakenAhead?.(placeOf(message))))
        return message.ack();
      const inHand = open(message, state);
      if (inHand.outsider)
        return await takeIn(context, queue, inHand, inHand.outsider).then(() => message.ack());
      const [breaker, track] = [breakers.of(inHand.credential), trackOf(state)];
      const attempt = async (): Promise<void> => {
        const pass = scope.signal.aborted ? undefined : breaker.admit(track);
        return pass ? process(inHand, pass) : turnAway(inHand, breaker.waitMs(track));
      };
      if (breaker.waitMs(track) > 0) return await turnAway(inHand, breaker.waitMs(track));
      await turns.add(throttle ? () => throttle.run(scope.signal, attempt, priority) : attempt, { priority });
    } catch (error) {
      if (error !== scope.signal.reason)
        context.log.warn({ queue, error }, "could not settle a message; it will come back");
      handBack(context, message);
    }
  }

  /** A sick credential's messages leave the parts of the queue that they share with the others. */
  async function turnAway(inHand: InHand, waitMs: number): Promise<void> {
    const { message, credential } = inHand;
    const lane = credential === undefined || scope.signal.aborted ? undefined : laneOfCredential(credential);
    if (lane && message.info.consumer !== laneSource(queue, lane).consumer)
      return moveToLane(context, { queue, ...inHand }, lane);
    message.nak(Math.max(1, waitMs));
  }

  async function process(
    { message, id, state, tracking, about, credential, outsideTrace, run }: InHand,
    pass: Pass,
  ): Promise<void> {
    const { correlationId, eventId, store, event } = tracking;
    const outside = outsideTrace && { outside_trace_id: scrub(outsideTrace) };
    const log = context.log.child({ queue, correlationId, eventId, store, event, ...outside });

    await traced(`${queue} process`, "CONSUMER", tracking, async (span) => {
      if (outsideTrace) linkOutsideTrace(span, outsideTrace);
      const startedAt = performance.now();
      const notes: Notes = keepsCalls(settings, tracking) ? { exchanges: [] } : {};
      const trial: Trial = { record: `${store} ${tracking.entityId || eventId}`, eventId, state };
      const via: Delivery["via"] = (partner, call) => breakers.via(partner, trial, call);
      const delivery = { id, data: message.data, inboxSeq: inboxSeqOf(message), ...state, log, via };
      const stop = new AbortController();
      const subject = { tracking, about, storedAt: message.info.timestampNanos / 1e6 };
      const attempt = (): Promise<Outcome> =>
        takingNotes(notes, () => guarded(stop, () => run({ ...delivery, signal: stop.signal })));
      const outcome = await unlessErased(context, subject, stop, notes, attempt).catch((error: unknown) => {
        breakers.of(credential).hear(pass, skip("not-its-fault"), undefined);
        throw error;
      });
      const ms = Math.round(performance.now() - startedAt);
      const witness = await breakers.hear(credential, pass, outcome, trial);
      const handled = { queue, message, id, tracking, state, outcome, notes, ms, witness };
      const { kind, reason, detail } = await settle(context, handled);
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

  function open(message: JsMsg, state: RetryState): InHand {
    const id = digestOf(message.info.stream, String(message.seq), String(message.info.timestampNanos));
    const { data } = message;
    try {
      const decoded = handler.read(data, id);
      const { head } = decoded;
      // Its store may have been renamed while it waited.
      if (head.store && context.config.names.hasRenames)
        Object.assign(head, { storeName: context.config.names.newNameOf("store", head.store) });
      const outsider = handler.outsider?.(decoded);
      if (outsider) checkOutsideSize(context, data);
      return {
        message,
        id,
        state,
        tracking: decoded.head,
        credential: handler.credential?.(decoded),
        about: handler.about?.(decoded),
        outsideTrace: handler.outsideTrace?.(decoded),
        outsider,
        run: (delivery) => handler.handle(decoded, delivery),
      };
    } catch (error) {
      const outcome = fail("unreadable-message", describeError(error));
      return { message, id, state, tracking: { eventId: id, correlationId: id }, run: async () => outcome };
    }
  }

  async function guarded(stop: AbortController, run: () => Promise<Outcome>): Promise<Outcome> {
    const expire = (): void => stop.abort(new Error("the handler ran out of time"));
    const timer = longRunning ? undefined : setTimeout(expire, HANDLER_TIMEOUT_MS).unref();
    try {
      return await run();
    } catch (error) {
      return outcomeOf(error);
    } finally {
      clearTimeout(timer);
    }
  }
}

function outcomeOf(error: unknown): Outcome {
  if (error instanceof Interruption) return error.outcome;
  if (error instanceof StorageError)
    return { ...unavailable("storage", describeError(error)), general: true };
  return retry("unexpected-error", describeError(error));
}
