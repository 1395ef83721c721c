import { money, names, utcTime } from "../convert.ts";
import type { Fields } from "../fields.ts";
import { header, type Provider } from "../provider.ts";
import { anyEqual } from "../verify.ts";

const NEW_ORDER = "order-created";

function order(from: Fields, currency: string | undefined): object {
  const address = {
    ...names(from.text("full_name")),
    ...from.pick({ address1: "address", city: "government", phone: "phone" }),
  };
  return {
    ...from.pick({ id: "id", email: "email", phone: "phone", order_number: "short_id" }),
    name: from.text("short_id", "id"),
    created_at: utcTime(from.text("created_at")),
    updated_at: utcTime(from.text("updated_at")),
    financial_status: from.text("status") === "paid" ? "paid" : "pending",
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
  verify: (request, { secrets }) => anyEqual([header(request, "secret")], secrets),
  sign: ({ secret }) => ({ secret }),
  identify: (_, payload) => ({ topic: payload.text("event_type") ?? NEW_ORDER }),
  // A change of status has neither lines nor a time, so it cannot stand as a version of the order.
  map: (topic, payload, { currency }) =>
    topic === NEW_ORDER ? ["order.created", order(payload, currency)] : undefined,
};
