import type { Amendment, EventName } from "@cartwire/contracts";
import { money, names, sum, utcTime } from "../convert.ts";
import { Fields } from "../fields.ts";
import type { Provider } from "../provider.ts";
import { checkChosenAuth, signChosenAuth } from "../verify.ts";

const ORDER_EVENTS = new Map<string, EventName>([
  ["order.created", "order.created"],
  ["order.updated", "order.updated"],
  ["order.status.updated", "order.updated"],
  ["order.refunded", "order.updated"],
  ["order.cancelled", "order.cancelled"],
]);

const FULFILLED = ["shipped", "delivering", "delivered", "completed"];

/** A time is text, or `{ date, timezone }`. */
function time(from: Fields, key: string, zone: string | undefined): string | undefined {
  return utcTime(from.text(`${key}.date`, key), from.text(`${key}.timezone`) ?? zone);
}

function person(from: Fields): Record<string, unknown> {
  const mobile = from.text("mobile");
  return {
    ...from.pick({ id: "id", email: "email", first_name: "first_name", last_name: "last_name" }),
    ...names(from.text("first_name") ? undefined : from.text("name")),
    phone: mobile && (mobile.startsWith("+") ? "" : (from.text("mobile_code") ?? "")) + mobile,
  };
}

function financialStatus(topic: string, from: Fields): string {
  const status = from.text("status.slug") ?? "";
  if (topic === "order.refunded" || status === "restored") return "refunded";
  if (status === "canceled") return "voided";
  const awaitsCash = from.text("payment_method") === "cod" && !["delivered", "completed"].includes(status);
  return status === "payment_pending" || from.get("is_pending_payment") === true || awaitsCash
    ? "pending"
    : "paid";
}

function order(topic: string, from: Fields, changedAt: string | undefined, zone: string | undefined): object {
  const [status = "", currency, buyer] = [
    from.text("status.slug"),
    from.text("currency", "amounts.total.currency"),
    from.at("customer"),
  ];
  const amount = (node: Fields, path: string): string | undefined =>
    money(node.text(`${path}.amount`), currency);
  const place = from.at("shipping.address")?.pick({
    address1: "shipping_address",
    city: "city",
    zip: "postal_code",
    country: "country",
    country_code: "country_code",
  });
  const discounts = from.list("amounts.discounts");
  return {
    ...from.pick({ id: "id", name: "reference_id", order_number: "reference_id", email: "customer.email" }),
    created_at: time(from, "date", zone),
    updated_at: changedAt,
    cancelled_at: status === "canceled" ? changedAt : null,
    financial_status: financialStatus(topic, from),
    fulfillment_status: FULFILLED.includes(status) ? "fulfilled" : null,
    currency,
    subtotal_price: amount(from, "amounts.sub_total"),
    total_discounts: discounts && money(sum(discounts.map((one) => one.text("discount"))), currency),
    total_tax: amount(from, "amounts.tax.amount"),
    total_price: amount(from, "amounts.total"),
    discount_codes: discounts?.map((one) => one.pick({ code: "code" })),
    shipping_lines: [{ title: from.text("shipping.company"), price: amount(from, "amounts.shipping_cost") }],
    customer: buyer && person(buyer),
    shipping_address: place && {
      ...names(from.text("shipping.receiver.name")),
      phone: from.text("shipping.receiver.phone"),
      ...place,
    },
    line_items: from.list("items")?.map((item) => ({
      ...item.pick({ id: "id", sku: "sku", title: "name", quantity: "quantity" }),
      product_id: item.text("product.id", "product_id"),
      price: amount(item, "amounts.price_without_tax"),
      total_discount: amount(item, "amounts.total_discount"),
    })),
  };
}

/** Without the way of payment, only some statuses say anything about the money. */
function statusAlone(topic: string, from: Fields, slug: string): Amendment["status"] {
  const tellsOfMoney = ["restored", "canceled", "payment_pending", "delivered", "completed"].includes(slug);
  return {
    ...((tellsOfMoney || from.text("payment_method")) && { financial_status: financialStatus(topic, from) }),
    fulfillment_status: FULFILLED.includes(slug) ? "fulfilled" : null,
    isCancelled: slug === "canceled",
  };
}

function cart(from: Fields): object {
  const [currency, buyer] = [from.text("total.currency", "currency"), from.at("customer")];
  return {
    ...from.pick({ id: "id", email: "customer.email", abandoned_checkout_url: "checkout_url" }),
    currency,
    subtotal_price: money(from.text("subtotal.amount"), currency),
    total_price: money(from.text("total.amount"), currency),
    customer: buyer && person(buyer),
    line_items:
      from
        .list("items")
        ?.map((item) => item.pick({ product_id: "product_id", title: "name", quantity: "quantity" })) ?? [],
  };
}

export const salla: Provider = {
  settings: { auth: "signature", timeZone: "Asia/Riyadh" },
  tellsInPieces: true,
  auths: ["signature", "token"],
  verify: (request, trust) => checkChosenAuth(request, trust, "x-salla-signature"),
  sign: (sending) => signChosenAuth(sending, "x-salla-signature"),
  identify: (_, payload) => ({ topic: payload.text("event") }),
  map(topic, payload, { timeZone }) {
    const [data, orderEvent] = [new Fields(payload.get("data")), ORDER_EVENTS.get(topic)];
    // Only the envelope's time is in every event, and versions must all be ranked by one clock.
    const sentAt = (): string | undefined => time(payload, "created_at", timeZone);
    const times = (): object => ({ created_at: time(data, "created_at", timeZone), updated_at: sentAt() });
    if (orderEvent) {
      const whole = data.at("order") ?? data;
      // A change of status may come without the order's lines, and is then no version of it.
      return whole === data || whole.list("items")
        ? [orderEvent, order(topic, whole, sentAt(), timeZone)]
        : undefined;
    }
    if (topic === "customer.created" || topic === "customer.updated")
      return [topic, { ...person(data), ...times() }];
    if (!topic.startsWith("abandoned.cart")) return undefined;
    return [
      "cart.updated",
      { ...cart(data), ...times(), completed_at: topic.endsWith(".purchased") ? sentAt() : null },
    ];
  },
  amend(topic, payload, { timeZone }) {
    const from = payload.at("data.order");
    const [orderId, slug] = [from?.text("id"), from?.text("status.slug")];
    if (!ORDER_EVENTS.has(topic) || !from || !orderId || !slug) return undefined;
    return { orderId, at: time(payload, "created_at", timeZone), status: statusAlone(topic, from, slug) };
  },
};
