import { ALERT_TITLES } from "@cartwire/contracts";
import {
  type Context,
  describeError,
  raiseAlert,
  readBody,
  StorageError,
  traced,
  untilAborted,
} from "@cartwire/runtime";
import type { Request, RequestHandler } from "express";
import { accept, entityIdOf } from "./accept.ts";
import { type Answer, statusOf } from "./answer.ts";
import { type Claims, readHeaders } from "./read-headers.ts";
import { KEPT_BYTES, rejectionKeeper } from "./rejections.ts";
import { verifySignature } from "./verify-signature.ts";

/** Shopify hangs up after 5 s, and the network needs some of that. */
const ANSWER_WITHIN_MS = 4000;

/** What an envelope, a dead letter's head and NATS headers may add to a body. */
const OVERHEAD_BYTES = 16 * 1024;

export function webhookEndpoint(context: Context): RequestHandler {
  const { config, log, metrics, settings } = context;
  const keepRejection = rejectionKeeper(context);
  const bodyLimit = Math.min(settings.CARTWIRE_MAX_BODY_BYTES, context.broker.maxPayload - OVERHEAD_BYTES);
  if (bodyLimit < settings.CARTWIRE_MAX_BODY_BYTES) {
    log.warn({ bodyLimit }, "NATS takes less than CARTWIRE_MAX_BODY_BYTES; set its max_payload to 8MB");
  }

  async function answer(request: Request, claims: Claims, deadline: AbortSignal): Promise<Answer> {
    const store = config.storeByDomain(claims.shop);
    const body = await readBody(request, store ? bodyLimit : KEPT_BYTES, deadline);
    if (body.size > bodyLimit) return { result: "too-large", detail: `the limit is ${bodyLimit} bytes` };
    if (body.end === "cut-off") return { result: "incomplete-body" };
    if (!store || !verifySignature(body.bytes, claims.signature, store.webhookSecrets)) {
      keepRejection(store ? "bad-signature" : "unknown-shop", claims, body);
      return { result: "unauthorized" };
    }

    const { correlationId } = claims;
    try {
      return await untilAborted(accept(context, store, claims, body.bytes), deadline);
    } catch (error) {
      if (error instanceof StorageError || deadline.aborted) {
        log.error(
          { correlationId, store: store.id, error },
          "cannot store a webhook; Shopify will send it again",
        );
        return { result: "cannot-store" };
      }
      context.scope.spawn(async () => {
        const id = entityIdOf(claims.topic, body.bytes) ?? "unknown";
        const entity = claims.topic.startsWith("customers") ? "customer" : "order";
        const detail = `${entity}_id ${id} (${store.id}, ${claims.topic}): ${describeError(error)}`;
        await raiseAlert(context, { title: ALERT_TITLES[`${entity}Service`], detail, correlationId });
      });
      return { result: "internal-error" };
    }
  }

  return (request, response) => {
    const claims = readHeaders(request.headers);
    const { correlationId, topic } = claims;
    const stopTimer = metrics.webhookSeconds.startTimer({ provider: "shopify" });
    const deadline = new AbortController();
    const timer = setTimeout(
      () => deadline.abort(new Error("NATS did not confirm in time")),
      ANSWER_WITHIN_MS,
    );

    return traced("POST /webhooks/shopify", "SERVER", claims, async (span) => {
      const answered = await answer(request, claims, deadline.signal).finally(() => clearTimeout(timer));
      const { result, eventId } = answered;
      const status = statusOf(answered);
      response.status(status).set("x-correlation-id", correlationId).json(answered);

      stopTimer();
      metrics.webhooks.inc({ provider: "shopify", result });
      span.setAttributes({ "http.response.status_code": status, "cartwire.correlation_id": correlationId });
      // A stranger must not be able to fill the log either.
      const store = config.storeByDomain(claims.shop)?.id;
      if (!eventId) log.debug({ correlationId, store, result }, "webhook answered");
      else
        log[status === 200 ? "info" : "warn"](
          { correlationId, eventId, store, topic, result },
          "webhook answered",
        );
    });
  };
}
