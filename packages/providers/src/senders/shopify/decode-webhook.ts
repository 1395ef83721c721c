import { Checkout, compiled, describeIssues, type EventName, isRecord, values } from "@cartwire/contracts";
import { z } from "zod";
import { type Decoded, type Decoder, decodeRaw } from "../../decoded.ts";
import { parseJson } from "../../parse-json.ts";
import {
  CustomerPayload,
  DeletedCustomerPayload,
  EmailConsentPayload,
  MergePayload,
  SmsConsentPayload,
} from "./customer-payloads.ts";
import { readEmptyListsAsNone } from "./empty-lists.ts";
import { OrderPayload } from "./order-payload.ts";
import { DataRequestPayload, RedactCustomerPayload, RedactShopPayload } from "./privacy-payloads.ts";

interface Topic {
  event: EventName;
  schema: z.ZodType<{ id: string }>;
  /** Only Cartwire's own poller announces it. */
  internal?: boolean;
  /** It is taken if it comes, but not subscribed to. */
  optional?: boolean;
}

export const ABANDONED_TOPIC = "checkouts/abandoned";

const MERGE_TOPIC = "customers/merge";

const Identified = z.object({ id: values.id });

/** A checkout's amounts are in the shopper's currency, while its `currency` is the shop's. */
function withShoppersCurrency(checkout: unknown): unknown {
  const currency = isRecord(checkout) && checkout.presentment_currency;
  return currency && typeof currency === "string" ? { ...checkout, currency } : checkout;
}

const AbandonedCheckout = z.preprocess(withShoppersCurrency, Checkout);

// Newer API versions send a checkout without its id.
const PushedCheckout = z
  .preprocess(withShoppersCurrency, Checkout.extend({ id: values.text, token: values.id }))
  .transform(({ id, ...checkout }) => ({ ...checkout, id: id ?? checkout.token }));
const PushedCart = Checkout.extend({ id: values.text, token: values.id }).transform(({ token, ...cart }) => ({
  ...cart,
  id: token,
  cart_token: token,
}));

const TOPICS = new Map<string, Topic>([
  ["orders/create", { event: "order.created", schema: OrderPayload }],
  ["orders/updated", { event: "order.updated", schema: OrderPayload }],
  ["orders/paid", { event: "order.paid", schema: OrderPayload }],
  ["orders/cancelled", { event: "order.cancelled", schema: OrderPayload }],
  ["orders/fulfilled", { event: "order.fulfilled", schema: OrderPayload }],
  ["customers/create", { event: "customer.created", schema: CustomerPayload }],
  ["customers/update", { event: "customer.updated", schema: CustomerPayload }],
  [
    "customers_email_marketing_consent/update",
    { event: "customer.consent_updated", schema: EmailConsentPayload },
  ],
  ["customers_marketing_consent/update", { event: "customer.consent_updated", schema: SmsConsentPayload }],
  ["customers/delete", { event: "customer.deleted", schema: DeletedCustomerPayload }],
  // It needs a scope of its own, and customers/delete announces the same customer.
  [MERGE_TOPIC, { event: "customer.deleted", schema: MergePayload, optional: true }],
  ["checkouts/create", { event: "cart.updated", schema: PushedCheckout }],
  ["checkouts/update", { event: "cart.updated", schema: PushedCheckout }],
  ["carts/create", { event: "cart.updated", schema: PushedCart }],
  ["carts/update", { event: "cart.updated", schema: PushedCart }],
  ["app/uninstalled", { event: "app.uninstalled", schema: Identified }],
  ["customers/data_request", { event: "privacy.data_requested", schema: DataRequestPayload }],
  ["customers/redact", { event: "privacy.customer_redacted", schema: RedactCustomerPayload }],
  ["shop/redact", { event: "privacy.shop_redacted", schema: RedactShopPayload }],
  [ABANDONED_TOPIC, { event: "checkout.abandoned", schema: AbandonedCheckout, internal: true }],
]);

export function eventForTopic(topic: string): EventName | undefined {
  return TOPICS.get(topic)?.event;
}

/** The topics that a shop can be subscribed to for an event. */
export function topicsFor(event: EventName): string[] {
  return [...TOPICS]
    .filter(([, known]) => known.event === event && !known.internal && !known.optional)
    .map(([topic]) => topic);
}

/** A stored event's bytes as a canonical entity. Of a hint, only the id is read. */
export function decodeWebhook(topic: string, body: Uint8Array, hint = false): Decoded {
  return decode(topic, TOPICS.get(topic), body, { numbers: "exact", hint });
}

/** The gateway's quicker look at what comes in. The entity that it gives may have rounded numbers. */
export function checkWebhook(topic: string, body: Uint8Array, hint: boolean): Decoded {
  const known = TOPICS.get(topic);
  const quick = decode(topic, known?.internal ? undefined : known, body, { numbers: "rounded", hint });
  // Only the exact reading may refuse a payload: it takes a flag that is sent as 1, for one.
  return !quick.ok && quick.reason === "invalid-payload" ? decodeWebhook(topic, body, hint) : quick;
}

function decode(
  topic: string,
  known: Topic | undefined,
  body: Uint8Array,
  { numbers, hint }: { numbers: "exact" | "rounded"; hint: boolean },
): Decoded {
  if (!known) {
    const detail = `the topic "${topic}" is not handled, and no route takes it as raw.received`;
    return { ok: false, reason: "unhandled-topic", detail };
  }

  const json = parseJson(body, numbers);
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };

  // Shopify also announces a merge that has failed, and deleted nobody.
  if (
    topic === MERGE_TOPIC &&
    isRecord(json.value) &&
    /fail|progress|request/i.test(String(json.value.status))
  )
    return { ok: true, event: "raw.received", entity: { id: "" } };

  const parsed = compiled(hint ? Identified : known.schema).safeParse(readEmptyListsAsNone(json.value));
  if (parsed.success) return { ok: true, event: known.event, entity: parsed.data };
  const id = isRecord(json.value) ? (json.value.id ?? json.value.customer_id) : undefined;
  const entityId = typeof id === "string" ? id.slice(0, 255) : undefined;
  return { ok: false, reason: "invalid-payload", detail: describeIssues(parsed.error), entityId };
}

/** The gateway marks a topic as raw only where a route takes it. */
export const decodeShopify: Decoder = ({ topic, hint, event }, body) =>
  event === "raw.received" && !eventForTopic(topic) ? decodeRaw(body) : decodeWebhook(topic, body, hint);
