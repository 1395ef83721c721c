import {
  digestOf,
  INBOX,
  MINUTE,
  parkedSource,
  readySource,
  type Source,
  type Tracking,
} from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import { SpanStatusCode } from "@opentelemetry/api";
import pLimit from "p-limit";
import { StorageError } from "../broker/storage-error.ts";
import type { Context } from "../context.ts";
import { describeError } from "../describe-error.ts";
import type { About } from "../erasures.ts";
import { traced } from "../telemetry/tracing.ts";
import { Throttle } from "../throttle.ts";
import type { Pass } from "./breaker.ts";
import { Breakers } from "./breakers.ts";
import type { Delivery } from "./delivery.ts";
import { type Notes, takingNotes } from "./notes.ts";
import { fail, Interruption, type Outcome, retry, skip, unavailable } from "./outcome.ts";
import { Puller } from "./puller.ts";
import { reportHealth } from "./report-health.ts";
import { type RetryState, readRetryState } from "./retry-state.ts";
import { handBack, settle } from "./settle.ts";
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
  /** A throw counts as a retry. */
  handle(message: Message, delivery: Delivery): Promise<Outcome>;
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
  const limit = pLimit(slots);
  const breakers = new Breakers(context, queue);
  const breaker = breakers.main;
  const via: Delivery["via"] = (partner, call) => breakers.via(partner, call);

  reportHealth(context, queue, breakers);
  for (const source of [readySource(queue), parkedSource(queue), ...(handler.sources ?? [])]) {
    // A message that waits for its turn has not stalled.
    new Puller(context, {
      queue,
      source,
      slots,
      breaker,
      longRunning: longRunning || Boolean(throttle),
      work,
    }).start();
  }

  async function work(message: JsMsg): Promise<void> {
    try {
      const state = readRetryState(message.headers);
      if (state.dueAt > Date.now()) return message.nak(Math.max(1, state.dueAt - Date.now()));
      const attempt = async (): Promise<void> => {
        const pass = scope.signal.aborted ? undefined : breaker.admit();
        return pass ? process(message, state, pass) : message.nak(Math.max(1, breaker.waitMs));
      };
      await limit(throttle ? () => throttle.run(scope.signal, attempt) : attempt);
    } catch (error) {
      if (error !== scope.signal.reason)
        context.log.warn({ queue, error }, "could not settle a message; it will come back");
      handBack(context, message);
    }
  }

  async function process(message: JsMsg, state: RetryState, pass: Pass): Promise<void> {
    const id = digestOf(message.info.stream, String(message.seq), String(message.info.timestampNanos));
    const { tracking, about, run } = open(message.data, id);
    const { correlationId, eventId, store, event } = tracking;
    const log = context.log.child({ queue, correlationId, eventId, store, event });

    await traced(`${queue} process`, "CONSUMER", tracking, async (span) => {
      const startedAt = performance.now();
      const notes: Notes = {};
      const inboxSeq = message.info.stream === INBOX.name ? message.seq : undefined;
      const delivery = { id, data: message.data, inboxSeq, ...state, log, via };
      const stop = new AbortController();
      const subject = { tracking, about, storedAt: message.info.timestampNanos / 1e6 };
      const attempt = (): Promise<Outcome> =>
        takingNotes(notes, () => guarded(stop, () => run({ ...delivery, signal: stop.signal })));
      const outcome = await unlessErased(context, subject, stop, attempt).catch((error: unknown) => {
        breaker.record(pass, skip("not-its-fault"));
        throw error;
      });
      const ms = Math.round(performance.now() - startedAt);
      const lastSuccessAt = await breakers.record(pass, outcome);
      const handled = { queue, message, id, tracking, state, outcome, notes, ms, lastSuccessAt };
      const { kind, reason, detail } = await settle(context, handled);
      const troubled = kind === "fail" || (outcome.kind === "retry" && outcome.blame !== "nobody");
      log[troubled ? "warn" : "info"]({ outcome: kind, reason, detail, ms }, "handled");
      metrics.messages.inc({ queue, outcome: kind, reason });
      metrics.handlerSeconds.observe({ queue }, ms / 1000);
      span.setAttributes({
        "cartwire.correlation_id": correlationId,
        "cartwire.outcome": kind,
        "cartwire.reason": reason,
      });
      if (troubled) span.setStatus({ code: SpanStatusCode.ERROR, message: reason });
    });
  }

  function open(
    data: Uint8Array,
    id: string,
  ): { tracking: Tracking; about?: About; run(delivery: Delivery): Promise<Outcome> } {
    try {
      const decoded = handler.read(data, id);
      return {
        tracking: decoded.head,
        about: handler.about?.(decoded),
        run: (delivery) => handler.handle(decoded, delivery),
      };
    } catch (error) {
      const outcome = fail("unreadable-message", describeError(error));
      return { tracking: { eventId: id, correlationId: id }, run: async () => outcome };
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
  if (error instanceof StorageError) return unavailable("storage", describeError(error));
  return retry("unexpected-error", describeError(error));
}
