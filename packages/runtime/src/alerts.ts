import { randomUUID } from "node:crypto";
import { type Alert, digestOf, isoTime, MARKS, NOTIFIER_QUEUE } from "@cartwire/contracts";
import { enqueue } from "./consume/enqueue.ts";
import type { Context } from "./context.ts";
import { scrub } from "./describe-error.ts";
import { traceParent } from "./telemetry/tracing.ts";

export interface AlertRequest {
  title: string;
  scope?: string;
  detail: string;
  correlationId?: string;
  /** Mailed like an alert, but nothing is wrong. */
  isGoodNews?: boolean;
}

async function send(context: Context, request: AlertRequest, id: string): Promise<void> {
  const { title, scope, correlationId = id } = request;
  const detail = scrub(request.detail);
  context.log[request.isGoodNews ? "info" : "error"]({ correlationId, scope, detail }, title);
  context.metrics.alerts.inc({ title });
  const raisedAt = isoTime(context.clock.now());
  const alert: Alert = {
    eventId: id,
    correlationId,
    event: "alert",
    ...traceParent(),
    title,
    scope,
    detail,
    raisedAt,
  };
  await enqueue(context.broker, NOTIFIER_QUEUE, JSON.stringify(alert), id);
}

/** Logs the alert and hands it to the notifier. Never throws: it is called when something is wrong already. */
export async function raiseAlert(context: Context, request: AlertRequest): Promise<void> {
  await send(context, request, randomUUID()).catch((error: unknown) => {
    context.log.error({ error }, "an alert could not be queued, and is only in this log");
  });
}

/** For a condition that is found again and again: one alert per `occasion` in two days, among all replicas. */
export async function raiseAlertOnce(
  context: Context,
  occasion: string,
  request: AlertRequest,
): Promise<void> {
  const id = digestOf(request.title, occasion);
  const marks = await context.broker.bucket(MARKS);
  if (await marks.get(`alert.${id}`)) return;
  await send(context, request, id);
  await marks.put(`alert.${id}`, true);
}
