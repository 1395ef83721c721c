import type { Amendment } from "@cartwire/contracts";
import { money, names, utcTime } from "../convert.ts";
import type { Fields } from "../fields.ts";
import { header, type Provider } from "../provider.ts";
import { anyEqual } from "../verify.ts";

const NEW_ORDER = "order-created";

/** One status stands for payment and delivery, so each says only its part. Cash is taken to be paid on delivery. */
const STATUSES = new Map<string, Amendment["status"]>([
  ["pending_payment", { financial_status: "pending" }],
  ["paid_failed", { financial_status: "pending" }],
  ["paid", { financial_status: "paid" }],
  ["in_delivery", { fulfillment_status: "fulfilled" }],
  ["delivered", { financial_status: "paid", fulfillment_status: "fulfilled" }],
  ["canceled", { isCancelled: true }],
  ["refunded", { financial_status: "refunded" }],
]);

function order(from: Fields, currency: string | undefined): object {
  const { isCancelled, ...status } = STATUSES.get(from.text("status") ?? "") ?? {};
  const address = {
    ...names(from.text("full_name")),
    ...from.pick({ address1: "address", city: "government", phone: "phone" }),
  };
  return {
    ...from.pick({ id: "id", email: "email", phone: "phone", order_number: "short_id" }),
    name: from.text("short_id", "id"),
    created_at: utcTime(from.text("created_at")),
    updated_at: utcTime(from.text("updated_at")),
    financial_status: "pending",
    ...status,
    cancelled_at: isCancelled ? utcTime(from.text("updated_at", "created_at")) : undefined,
    currency,
    subtotal_price: money(from.text("cost"), currency),
    total_price: money(from.text("total_cost"), currency),
    shipping_lines: [{ price: money(from.text("shipping_cost"), currency) }],
    billing_address: address,
    shipping_address: address,
    line_items: from.list("cart_items")?.map((item) => ({
      ...item.pick({
        id: "id",
        product_id: "product_id",
        variant_id: "variant_id",
        sku: "product.sku",
        title: "product.name",
        quantity: "quantity",
      }),
      price: money(item.text("price"), currency),
    })),
  };
}

export const easyorders: Provider = {
  settings: { currency: undefined },
  tellsInPieces: true,
  verify: (request, { secrets }) => anyEqual([header(request, "secret")], secrets),
  sign: ({ secret }) => ({ secret }),
  identify: (_, payload) => ({ topic: payload.text("event_type") ?? NEW_ORDER }),
  map: (topic, payload, { currency }) =>
    topic === NEW_ORDER ? ["order.created", order(payload, currency)] : undefined,
  // A change of status has neither lines nor a time, so it cannot stand as a version of the order.
  amend(topic, payload) {
    const [orderId, status] = [payload.text("order_id"), payload.text("new_status")];
    if (topic !== "order-status-update" || !orderId || !status) return undefined;
    return { orderId, status: { isCancelled: false, ...STATUSES.get(status) } };
  },
};
