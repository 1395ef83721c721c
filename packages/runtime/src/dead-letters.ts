import { DEAD_LETTERS, DeadLetter, encodeFrame, isoTime, NOTIFIER_QUEUE } from "@cartwire/contracts";
import { RUNTIME_ALERTS } from "./alert-kinds.ts";
import { raiseAlert } from "./alerts.ts";
import type { Context } from "./context.ts";
import { scrub } from "./describe-error.ts";
import type { Step } from "./trail.ts";

type Failure = Omit<DeadLetter, "failedAt" | "detail"> & { detail?: string };

/** Keeps `message` for an operator, notes it in the trail and raises an alert. Throws unless it is on disk. */
export async function writeDeadLetter(
  context: Context,
  failure: Failure,
  message: Uint8Array,
  id: string,
  step: Partial<Step> = {},
): Promise<void> {
  const { queue, reason, attempts, store, entityId } = failure;
  const detail = scrub(failure.detail ?? reason);
  const head = DeadLetter.parse({
    ...failure,
    for: step.for,
    replySeq: step.replySeq,
    detail,
    failedAt: isoTime(context.clock.now()),
  });
  await context.broker.publish(DEAD_LETTERS, queue, encodeFrame(head, message), { id });
  await context.trail.record(head, { ...step, queue, outcome: "fail", reason, detail, attempt: attempts });
  context.metrics.deadLetters.inc({ queue, reason });

  if (queue === NOTIFIER_QUEUE) return;
  const { names } = context.config;
  const where = [names.nameOf("destination", queue), store && names.nameOf("store", store), entityId];
  await raiseAlert(context, {
    title: failure.withdrawal ? RUNTIME_ALERTS.withdrawalStuck.title : RUNTIME_ALERTS.deadLetter.title,
    scope: `${queue} ${reason}`,
    detail: `${where.filter(Boolean).join(" ")}: ${detail}`,
    correlationId: failure.correlationId,
    severity: failure.withdrawal ? "critical" : "warning",
    about: { kind: "dead-letters", destination: queue, part: reason },
  });
}
