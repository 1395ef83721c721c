import { randomUUID } from "node:crypto";
import {
  type Alert,
  ConcernId,
  digestOf,
  isoTime,
  MARKS,
  NOTIFIER_QUEUE,
  pageOf,
  type Severity,
  toNames,
} from "@cartwire/contracts";
import { enqueue } from "./consume/enqueue.ts";
import type { Context } from "./context.ts";
import { scrub } from "./describe-error.ts";
import { withLease } from "./lease.ts";
import { traceParent } from "./telemetry/tracing.ts";

export interface AlertRequest {
  title: string;
  scope?: string;
  detail: string;
  correlationId?: string;
  /** What its link leads to. With a `kind` it names a concern, whose end is announced too. */
  about?: Partial<ConcernId>;
  severity?: Severity;
  /** Mailed like an alert, but nothing is wrong. */
  isGoodNews?: boolean;
}

async function send(context: Context, request: AlertRequest, mark?: string): Promise<void> {
  const id = randomUUID();
  const { title, scope, correlationId = id, about = {}, severity, isGoodNews } = request;
  const detail = scrub(request.detail);
  const page = pageOf(toNames(context.config.names, ConcernId, about));
  // An alert about no event logs no correlation id, since nothing could be found by it.
  context.log[isGoodNews ? "info" : "error"](
    { correlationId: request.correlationId, scope, detail, page },
    title,
  );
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
    severity,
    isGoodNews,
    mark,
    page,
    concern: about.kind && { ...about, kind: about.kind },
  };
  await queueAlert(context, alert);
}

/** PagerDuty gets a copy of its own, so that neither it nor the mail server can hold the other back. */
export async function queueAlert({ broker, config }: Context, alert: Alert): Promise<void> {
  const isPaged = config.current.alerts?.pagerDuty && !alert.isGoodNews;
  const id = alert.eventId;
  await enqueue(broker, NOTIFIER_QUEUE, JSON.stringify(alert), id);
  if (isPaged)
    await enqueue(broker, NOTIFIER_QUEUE, JSON.stringify({ ...alert, channel: "pagerduty" }), `${id} page`);
}

/** Logs the alert and hands it to the notifier. Never throws: it is called when something is wrong already. */
export async function raiseAlert(context: Context, request: AlertRequest): Promise<void> {
  await send(context, request).catch((error: unknown) => {
    context.log.error({ error }, "an alert could not be queued, and is only in this log");
  });
}

/**
 * For a condition that is found again and again: one alert per `occasion` in two days or until its recovery, among all
 * replicas. It takes a lease, which a gateway may not.
 */
export async function raiseAlertOnce(
  context: Context,
  occasion: string,
  request: AlertRequest,
): Promise<void> {
  const marks = await context.broker.bucket(MARKS);
  const mark = `alert.${digestOf(request.title, occasion)}`;
  if (await marks.get(mark)) return;
  await withLease(context, mark, async () => {
    if (await marks.get(mark)) return;
    await send(context, request, mark);
    await marks.put(mark, true);
  });
}
