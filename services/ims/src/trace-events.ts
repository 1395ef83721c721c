import { isoTime } from "@cartwire/contracts";
import { TRACE_EVENTS, type TraceEvent } from "@cartwire/contracts/journeys";
import type { Context, Delivery, Outcome } from "@cartwire/runtime";
import type { Incoming } from "./incoming.ts";

/** For a message with a trace id: one event when it is first taken up, and one when it is triggered or dropped. */
export async function withTraceEvents(
  { broker, clock }: Context,
  { head, traceId }: Incoming,
  delivery: Delivery,
  handle: () => Promise<Outcome>,
): Promise<Outcome> {
  async function announce(event: TraceEvent["event"], result?: string): Promise<void> {
    if (!traceId) return;
    const message: TraceEvent = {
      traceId,
      correlationId: head.correlationId,
      service: "ims",
      event,
      result,
      at: isoTime(clock.now()),
    };
    await broker.publish(TRACE_EVENTS, "ims", JSON.stringify(message), { id: `${delivery.id} ${event}` });
  }

  if (delivery.tries === 0) await announce("Start Processing");
  const outcome = await handle();
  if (outcome.kind === "done" || outcome.kind === "skip") await announce("Process Completed", outcome.reason);
  return outcome;
}
