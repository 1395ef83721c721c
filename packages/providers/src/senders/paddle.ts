import type { EventName } from "@cartwire/contracts";
import { fromMinorUnits, names, utcTime } from "../convert.ts";
import type { Mapping } from "../decoded.ts";
import { Fields } from "../fields.ts";
import { header, type Mapped, type Provider } from "../provider.ts";
import { checkHmac, hmacOf, inTime, TOLERANCE } from "../verify.ts";

const EVENTS = new Map<string, EventName>([
  ["transaction.created", "order.created"],
  ["transaction.billed", "order.created"],
  ["transaction.paid", "order.paid"],
  ["transaction.completed", "order.paid"],
  ["transaction.canceled", "order.cancelled"],
]);

function times(from: Fields): { created_at?: string; updated_at?: string } {
  return { created_at: utcTime(from.text("created_at")), updated_at: utcTime(from.text("updated_at")) };
}

/** A checkout's transaction is never billed: it goes from `ready` straight to `paid`. */
function isPurchase(topic: string, from: Fields): boolean {
  return (
    EVENTS.get(topic) === "order.paid" &&
    ["web", "api"].includes(from.text("origin") ?? "") &&
    from.text("collection_mode") !== "manual"
  );
}

function transaction(topic: string, from: Fields): Mapped | undefined {
  // A new card is tried with a transaction of no value.
  if (from.text("origin") === "subscription_payment_method_change") return undefined;
  const [status = "", currency] = [from.text("status"), from.text("currency_code")];
  const amount = (node: Fields, path: string): string | undefined =>
    fromMinorUnits(node.text(path), currency);
  const shared = {
    id: from.get("id"),
    ...times(from),
    name: from.text("invoice_number", "id"),
    currency,
    subtotal_price: amount(from, "details.totals.subtotal"),
    total_discounts: amount(from, "details.totals.discount"),
    total_tax: amount(from, "details.totals.tax"),
    total_price: amount(from, "details.totals.total"),
    customer: from.text("customer_id") ? { id: from.text("customer_id") } : null,
    line_items: from.list("details.line_items")?.map((item) => ({
      // A line's own id changes when the transaction is worked out anew.
      ...item.pick({
        id: "price_id",
        product_id: "product.id",
        variant_id: "price_id",
        title: "product.name",
        quantity: "quantity",
        image_url: "product.image_url",
      }),
      price: amount(item, "unit_totals.subtotal"),
      total_discount: amount(item, "totals.discount"),
    })),
  };
  // Opening a checkout makes a transaction, and most of those never become an order.
  const wasNeverBilled = status === "canceled" && !from.text("billed_at");
  if (status === "draft" || status === "ready" || wasNeverBilled)
    return [
      "cart.updated",
      {
        ...shared,
        abandoned_checkout_url: from.text("checkout.url"),
        completed_at: wasNeverBilled ? shared.updated_at : null,
      },
    ];
  const isBought = isPurchase(topic, from);
  return [
    isBought && topic === "transaction.paid" ? "order.created" : (EVENTS.get(topic) ?? "order.updated"),
    {
      ...shared,
      ...from.pick({ order_number: "invoice_number", checkout_id: "id" }),
      financial_status: ["paid", "completed"].includes(status)
        ? "paid"
        : status === "canceled"
          ? "voided"
          : "pending",
      cancelled_at: status === "canceled" ? shared.updated_at : null,
    },
    { isPurchase: isBought },
  ];
}

/** An adjustment leaves its transaction as it was. A credit returns no money, and a refund may yet be rejected. */
function refund(from: Fields, occurredAt: string | undefined): Mapping["amends"] {
  const [orderId, status = ""] = [from.text("transaction_id"), from.text("status")];
  if (!orderId || !["refund", "chargeback"].includes(from.text("action") ?? "")) return undefined;
  if (status !== "approved" && status !== "reversed") return undefined;
  const currency = from.text("currency_code", "totals.currency_code");
  return {
    orderId,
    id: from.text("id"),
    at: utcTime(from.text("updated_at") ?? occurredAt),
    refund: {
      counts: status === "approved",
      isFull: from.text("type") === "full",
      amount: currency && fromMinorUnits(from.text("totals.total"), currency),
    },
  };
}

function customer(from: Fields): object {
  const consent = from.get("marketing_consent");
  return {
    ...from.pick({ id: "id", email: "email" }),
    ...times(from),
    ...names(from.text("name")),
    email_marketing_consent:
      typeof consent === "boolean" ? { state: consent ? "subscribed" : "not_subscribed" } : undefined,
  };
}

export const paddle: Provider = {
  settings: TOLERANCE,
  tellsInPieces: true,
  verify(request, trust) {
    const parts = (header(request, "paddle-signature") ?? "").split(";");
    const values = (name: string): string[] =>
      parts.filter((part) => part.startsWith(name)).map((part) => part.slice(name.length));
    const [timestamp] = values("ts=");
    const signed = { signatures: values("h1="), encoding: "hex", prefix: `${timestamp}:` } as const;
    return inTime(checkHmac(request.body, trust.secrets, signed), timestamp, trust);
  },
  sign: ({ body, secret, timestamp }) => ({
    "paddle-signature": `ts=${timestamp};h1=${hmacOf(body, secret, { encoding: "hex", prefix: `${timestamp}:` })}`,
  }),
  identify: (_, payload) => ({
    topic: payload.text("event_type"),
    id: payload.text("event_id"),
    triggeredAt: payload.text("occurred_at"),
  }),
  map(topic, payload) {
    const data = new Fields(payload.get("data"));
    if (topic.startsWith("transaction.")) return transaction(topic, data);
    if (!topic.startsWith("customer.")) return undefined;
    return [topic === "customer.created" ? topic : "customer.updated", customer(data)];
  },
  amend: (topic, payload) =>
    topic.startsWith("adjustment.")
      ? refund(new Fields(payload.get("data")), payload.text("occurred_at"))
      : undefined,
};
