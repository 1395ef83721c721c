import { digestOf, INBOX, laneSource, type Source, type Tracking } from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import PQueue from "p-queue";
import type { Context } from "../context.ts";
import { describeError } from "../describe-error.ts";
import type { About } from "../erasures.ts";
import { Throttle } from "../throttle.ts";
import { type InboxPlace, placeOf } from "./ahead.ts";
import { attempt, type InHand } from "./attempt.ts";
import { Breakers, laneOfCredential, trackOf } from "./breakers.ts";
import type { Delivery } from "./delivery.ts";
import { feed } from "./feed.ts";
import { fail, type Outcome } from "./outcome.ts";
import { reportHealth } from "./report-health.ts";
import { onRetryNow } from "./retry-now.ts";
import { type RetryState, readRetryState } from "./retry-state.ts";
import { handBack, moveToLane } from "./settle.ts";
import { checkOutsideSize, type Outsider, takeIn } from "./take-in.ts";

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

/** The one consume loop. It runs until the context's scope closes, and finishes what it has in hand. */
export function consume<Message extends { head: Tracking }>(
  context: Context,
  handler: Handler<Message>,
): void {
  const { queue, longRunning = false } = handler;
  const { settings, scope } = context;
  const destination = context.config.current.destinations.find(({ id }) => id === queue);
  const limits = destination && "limits" in destination ? destination.limits : undefined;
  const throttle = limits && new Throttle(context, queue, limits);
  const slots = Math.min(
    limits?.concurrency ?? handler.concurrency ?? settings.CARTWIRE_CONCURRENCY,
    throttle?.usefulSlots ?? Number.POSITIVE_INFINITY,
  );
  const turns = new PQueue({ concurrency: slots });
  const breakers = new Breakers(context, queue);
  const loop = { context, queue, breakers, longRunning };

  reportHealth(context, queue, breakers);
  onRetryNow(context, queue, () => {
    for (const breaker of breakers.all) breaker.wake();
  });
  // A message that waits for its turn has not stalled.
  const mayWait = longRunning || Boolean(throttle);
  feed(context, { queue, sources: handler.sources ?? [], slots, breakers, longRunning: mayWait, work });

  async function work(message: JsMsg, priority: number, handled: () => void): Promise<void> {
    try {
      const state = readRetryState(message.headers);
      if (state.dueAt > Date.now()) return message.nak(Math.max(1, state.dueAt - Date.now()));
      if (message.info.stream === INBOX.name && (await handler.wasTakenAhead?.(placeOf(message))))
        return message.ack();
      const inHand = open(message, state);
      if (inHand.outsider)
        return await takeIn(context, queue, inHand, inHand.outsider).then(() => message.ack());
      const [breaker, track] = [breakers.of(inHand.credential), trackOf(state)];
      if (breaker.waitMs(track) > 0) return await turnAway(inHand, breaker.waitMs(track));

      // A message that went well leaves its slot before it is settled, so the next need not wait for its trail.
      let settled: Promise<void> | undefined;
      const inSlot = (): Promise<void> => {
        const pass = scope.signal.aborted ? undefined : breaker.admit(track);
        if (!pass) return turnAway(inHand, breaker.waitMs(track));
        return new Promise((leave) => {
          settled = attempt(loop, inHand, pass, leave).then(leave, (error) =>
            leave(giveBack(message, error)),
          );
        });
      };
      await turns.add(throttle ? () => throttle.run(scope.signal, inSlot, priority) : inSlot, { priority });
      handled();
      await settled;
    } catch (error) {
      giveBack(message, error);
    }
  }

  function giveBack(message: JsMsg, error: unknown): void {
    if (error !== scope.signal.reason)
      context.log.warn({ queue, error }, "could not settle a message; it will come back");
    handBack(context, message);
  }

  /** A sick credential's messages leave the parts of the queue that they share with the others. */
  async function turnAway(inHand: InHand, waitMs: number): Promise<void> {
    const { message, credential } = inHand;
    const lane = credential === undefined || scope.signal.aborted ? undefined : laneOfCredential(credential);
    if (lane && message.info.consumer !== laneSource(queue, lane).consumer)
      return moveToLane(context, { queue, ...inHand }, lane);
    message.nak(Math.max(1, waitMs));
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
}
