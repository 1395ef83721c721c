import { createHmac, randomUUID } from "node:crypto";
import { toJson } from "./orders.ts";

export interface Shop {
  /** Where its webhooks go. */
  url: string;
  domain: string;
  secret: string;
}

export interface Webhook {
  topic: string;
  /** Text and bytes are sent as they are. */
  body: unknown;
  id?: string;
  /** Added to Shopify's, or in their place. */
  headers?: Record<string, string>;
}

/** Delivers once, and like Shopify gives up after five seconds. */
export async function sendWebhook(
  shop: Shop,
  webhook: Webhook,
): Promise<{ status: number; answer: unknown }> {
  const { topic, body, id = randomUUID(), headers } = webhook;
  const bytes =
    body instanceof Uint8Array
      ? Buffer.from(body)
      : Buffer.from(typeof body === "string" ? body : toJson(body));
  const response = await fetch(shop.url, {
    method: "POST",
    body: bytes,
    signal: AbortSignal.timeout(5000),
    headers: {
      "content-type": "application/json",
      "x-shopify-topic": topic,
      "x-shopify-shop-domain": shop.domain,
      "x-shopify-webhook-id": id,
      "x-shopify-api-version": "2026-10",
      "x-shopify-triggered-at": new Date().toISOString(),
      "x-shopify-hmac-sha256": createHmac("sha256", shop.secret).update(bytes).digest("base64"),
      ...headers,
    },
  });
  return { status: response.status, answer: await response.json() };
}
