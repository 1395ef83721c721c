import { randomUUID } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";

/** What the sender claims. Shopify signs only the body, so none of this is proven. */
export interface Claims {
  shop: string;
  topic: string;
  signature: string;
  deliveryId?: string;
  triggeredAt?: string;
  apiVersion?: string;
  correlationId: string;
  traceparent?: string;
}

const MAX_HEADER_LENGTH = 300;

export function readHeaders(headers: IncomingHttpHeaders): Claims {
  const header = (name: string): string | undefined =>
    String(headers[name] ?? "").slice(0, MAX_HEADER_LENGTH) || undefined;
  const correlationId = header("x-correlation-id") ?? "";
  return {
    shop: header("x-shopify-shop-domain") ?? "",
    topic: header("x-shopify-topic")?.toLowerCase() ?? "",
    signature: header("x-shopify-hmac-sha256") ?? "",
    deliveryId: header("x-shopify-webhook-id"),
    triggeredAt: header("x-shopify-triggered-at"),
    apiVersion: header("x-shopify-api-version"),
    correlationId: /^[\w.:-]{1,128}$/.test(correlationId) ? correlationId : randomUUID(),
    traceparent: header("traceparent"),
  };
}
