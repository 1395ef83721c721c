import { randomUUID } from "node:crypto";
import {
  type Context,
  describeError,
  bodyLimit as limitOf,
  markFailed,
  raiseAlert,
  readBody,
  StorageError,
  traced,
} from "@cartwire/runtime";
import type { Request, RequestHandler } from "express";
import { accept } from "./accept.ts";
import { type Answer, statusOf } from "./answer.ts";
import { headersToKeep } from "./headers.ts";
import { InboxWriter } from "./inbox-writer.ts";
import { KEPT_BYTES, rejectionKeeper } from "./rejections.ts";
import { clip, type Understand, type Visit } from "./visit.ts";

/** Shopify and Paddle hang up after 5 s, and the network needs some of that. */
const ANSWER_WITHIN_MS = 4000;

export function webhookEndpoint(context: Context, understand: Understand): RequestHandler {
  const { log, metrics, settings } = context;
  const inbox = new InboxWriter(context.broker);
  const keepRejection = rejectionKeeper(context);
  const bodyLimit = limitOf(context.broker);
  if (bodyLimit < settings.CARTWIRE_MAX_BODY_BYTES) {
    log.warn({ bodyLimit }, "NATS takes less than CARTWIRE_MAX_BODY_BYTES; set its max_payload to 8MB");
  }

  const tooLarge: Answer = { result: "too-large", detail: `the limit is ${bodyLimit} bytes` };

  /** The work goes on, and may yet store the event. The sender's repeat then does no harm. */
  function inTime(request: Request, work: Promise<Answer>): Promise<Answer> {
    function late(): Answer {
      if (Number(request.headers["content-length"]) > bodyLimit) return tooLarge;
      if (!request.complete) return { result: "incomplete-body" };
      log.error("NATS did not confirm a webhook in time, and it was answered 503");
      return { result: "cannot-store" };
    }
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => resolve(late()), ANSWER_WITHIN_MS);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  async function answer(request: Request, visit: Visit, correlationId: string): Promise<Answer> {
    const { store, provider } = visit;
    const body = await readBody(request, store ? bodyLimit : KEPT_BYTES);
    if (body.size > bodyLimit && store) keepRejection("too-large", visit, request, body);
    if (body.size > bodyLimit) return tooLarge;
    if (body.end === "cut-off") return { result: "incomplete-body" };
    const verdict = store ? visit.verify(store, body.bytes) : "unknown-shop";
    if (verdict === "ping") return { result: verdict };
    if (verdict !== "verified") keepRejection(verdict, visit, request, body);
    if (verdict !== "verified" || !store) return { result: "unauthorized" };

    try {
      const arrival = visit.read(store, body.bytes);
      const headers = headersToKeep(request.headers, store, visit.credentialHeader);
      return await accept(context, inbox, store, arrival, { provider, correlationId, headers }, body.bytes);
    } catch (error) {
      if (error instanceof StorageError) {
        log.error({ correlationId, store: store.id, error }, "cannot store a webhook, and answered 503");
        return { result: "cannot-store" };
      }
      context.scope.spawn(async () => {
        const { title, subject } = visit.describe(body.bytes);
        await raiseAlert(context, {
          title,
          detail: `${subject}: ${describeError(error)}`,
          correlationId,
          about: { store: store.id },
        });
      });
      return { result: "internal-error" };
    }
  }

  return (request, response, next) => {
    const visit = understand(context, request);
    if (!visit) return next();
    const { provider, store, claims } = visit;
    const given = String(request.headers["x-correlation-id"] ?? "");
    const correlationId = /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
    const stopTimer = metrics.webhookSeconds.startTimer({ provider });

    const parent = { traceparent: clip(request.headers.traceparent) };
    return traced(`POST /webhooks/${provider}`, "SERVER", parent, async (span) => {
      const answered = await inTime(request, answer(request, visit, correlationId));
      const { result, eventId } = answered;
      const status = statusOf(answered);
      const json = JSON.stringify(answered);
      response
        .writeHead(status, {
          "content-type": "application/json",
          "content-length": Buffer.byteLength(json),
          "x-correlation-id": correlationId,
        })
        .end(json);

      stopTimer();
      metrics.webhooks.inc({ provider, result });
      span.setAttributes({ "http.response.status_code": status, "cartwire.correlation_id": correlationId });
      if (status >= 500) markFailed(span);
      // A stranger must not be able to fill the log either.
      if (!eventId) log.debug({ correlationId, store: store?.id, result }, "webhook answered");
      else
        log[status === 200 ? "info" : "warn"](
          { correlationId, eventId, store: store?.id, topic: claims.topic, result },
          "webhook answered",
        );
    });
  };
}
