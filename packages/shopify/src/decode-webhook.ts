import { describeIssues, type EventName, isRecord, Order } from "@cartwire/contracts";
import type { z } from "zod";
import { CustomerPayload, EmailConsentPayload, SmsConsentPayload } from "./customer-payloads.ts";
import { parseJson } from "./parse-json.ts";

interface Topic {
  event: EventName;
  schema: z.ZodType<{ id: string }>;
}

const TOPICS = new Map<string, Topic>([
  ["orders/create", { event: "order.created", schema: Order }],
  ["orders/updated", { event: "order.updated", schema: Order }],
  ["orders/paid", { event: "order.paid", schema: Order }],
  ["orders/cancelled", { event: "order.cancelled", schema: Order }],
  ["orders/fulfilled", { event: "order.fulfilled", schema: Order }],
  ["customers/create", { event: "customer.created", schema: CustomerPayload }],
  ["customers/update", { event: "customer.updated", schema: CustomerPayload }],
  [
    "customers_email_marketing_consent/update",
    { event: "customer.consent_updated", schema: EmailConsentPayload },
  ],
  ["customers_marketing_consent/update", { event: "customer.consent_updated", schema: SmsConsentPayload }],
]);

export type Decoded =
  | { ok: true; event: EventName; entity: { id: string } }
  | {
      ok: false;
      reason: "unhandled-topic" | "unreadable-body" | "invalid-payload";
      detail: string;
      entityId?: string;
    };

export function eventForTopic(topic: string): EventName | undefined {
  return TOPICS.get(topic)?.event;
}

/** A webhook's bytes as a canonical entity. See `parseJson` for `numbers`. */
export function decodeWebhook(
  topic: string,
  body: Uint8Array,
  numbers: "exact" | "rounded" = "exact",
): Decoded {
  const known = TOPICS.get(topic);
  if (!known) return { ok: false, reason: "unhandled-topic", detail: `the topic "${topic}" is not handled` };

  const json = parseJson(body, numbers);
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };

  const parsed = known.schema.safeParse(json.value);
  if (parsed.success) return { ok: true, event: known.event, entity: parsed.data };
  const id =
    numbers === "exact" && isRecord(json.value) ? (json.value.id ?? json.value.customer_id) : undefined;
  const entityId = typeof id === "string" ? id.slice(0, 255) : undefined;
  return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error), entityId };
}
