import type { EventName } from "@cartwire/contracts";
import { decodeHTMLStrict, decodeXML } from "entities";
import { decimal, MappingError, money, sum, utcTime } from "../convert.ts";
import { Fields } from "../fields.ts";
import { header, type Mapped, type Provider } from "../provider.ts";
import { checkHmac, hmacOf } from "../verify.ts";

const FINANCIAL_STATUS = new Map([
  ["processing", "paid"],
  ["completed", "paid"],
  ["refunded", "refunded"],
  ["cancelled", "voided"],
  ["failed", "voided"],
]);

function address(from: Fields | undefined): object | undefined {
  if (!from?.text("address_1", "city", "postcode", "last_name")) return undefined;
  const same = {
    first_name: "first_name",
    last_name: "last_name",
    company: "company",
    city: "city",
    phone: "phone",
  };
  return from.pick({
    ...same,
    address1: "address_1",
    address2: "address_2",
    province_code: "state",
    zip: "postcode",
    country_code: "country",
  });
}

/** Without `_gmt`, a time is the shop's own. WooCommerce leaves its zone out, and imitations of its API name it. */
function time(from: Fields, key: string): string | undefined {
  const [universal, local] = [from.text(`${key}_gmt`), from.text(key)];
  if (!universal && local && !/:\d\d(\.\d+)?(Z|[+-]\d\d(:?\d\d)?)$/.test(local))
    throw new MappingError(`${key} names no zone, and there is no ${key}_gmt`);
  return utcTime(universal ?? local);
}

function times(from: Fields): { created_at?: string; updated_at?: string } {
  const created_at = time(from, "date_created");
  return { created_at, updated_at: time(from, "date_modified") ?? created_at };
}

/** When an order or a customer was last changed. Undefined if that cannot be read. */
export function wooChangedAt(payload: unknown): number | undefined {
  try {
    const { updated_at } = times(new Fields(payload));
    return updated_at === undefined ? undefined : Date.parse(updated_at);
  } catch (error) {
    if (error instanceof MappingError) return undefined;
    throw error;
  }
}

/** Its own `price` is a float, and after discounts. */
function line(item: Fields, currency: string | undefined): object {
  const [before, quantity] = [decimal(item.text("subtotal", "total")), decimal(item.text("quantity"))];
  return {
    ...item.pick({
      id: "id",
      product_id: "product_id",
      sku: "sku",
      quantity: "quantity",
      image_url: "image.src",
    }),
    variant_id: item.text("variation_id")?.replace(/^0$/, "") || null,
    title: decodeHTMLStrict(item.text("name") ?? ""),
    price: money(quantity.eq(0) ? before : before.div(quantity).round(6), currency),
    total_discount: money(before.minus(decimal(item.text("total"))), currency),
  };
}

function order(topic: string, from: Fields): Mapped | undefined {
  const [status = "", currency, customerId = "0"] = [
    from.text("status"),
    from.text("currency"),
    from.text("customer_id"),
  ];
  if (status === "auto-draft" || status === "draft") return undefined;
  const items = from.list("line_items");
  const person = from.pick({
    first_name: "billing.first_name",
    last_name: "billing.last_name",
    email: "billing.email",
  });
  const shared = {
    ...from.pick({
      id: "id",
      currency: "currency",
      email: "billing.email",
    }),
    // `prices_include_tax` says how the merchant enters prices. The order's lines are net either way.
    taxes_included: false,
    ...from.pick({ total_price: "total", total_tax: "total_tax", total_discounts: "discount_total" }),
    ...times(from),
    name: `#${from.text("number", "id")}`,
    subtotal_price: money(sum(items?.map((item) => item.text("total")) ?? []), currency),
    customer: customerId === "0" ? null : { id: customerId, ...person },
    billing_address: address(from.at("billing")),
    shipping_address: address(from.at("shipping")),
    discount_codes: from
      .list("coupon_lines")
      ?.map((coupon) => coupon.pick({ code: "code", amount: "discount" })),
    shipping_lines: from
      .list("shipping_lines")
      ?.map((one) => one.pick({ title: "method_title", price: "total" })),
    line_items: items?.map((item) => line(item, currency)),
  };
  // The block checkout saves an order as soon as it is opened.
  if (status === "checkout-draft")
    return ["cart.updated", { ...shared, abandoned_checkout_url: from.text("payment_url") }];

  const paid = FINANCIAL_STATUS.get(status) ?? (from.text("date_paid_gmt", "date_paid") ? "paid" : "pending");
  const event: EventName = topic === "order.created" ? topic : "order.updated";
  return [
    event,
    {
      ...shared,
      ...from.pick({
        order_number: "number",
        checkout_id: "id",
        note: "customer_note",
        phone: "billing.phone",
      }),
      financial_status: paid === "paid" && from.list("refunds")?.length ? "partially_refunded" : paid,
      fulfillment_status: status === "completed" ? "fulfilled" : null,
      cancelled_at: status === "cancelled" ? shared.updated_at : null,
    },
  ];
}

function customer(from: Fields): object {
  const [billing, shipping] = [address(from.at("billing")), address(from.at("shipping"))];
  return {
    ...from.pick({
      id: "id",
      email: "email",
      first_name: "first_name",
      last_name: "last_name",
      phone: "billing.phone",
    }),
    ...times(from),
    default_address: billing ?? shipping,
  };
}

export const woocommerce: Provider = {
  settings: {},
  isPing: (request) =>
    !header(request, "x-wc-webhook-signature") &&
    /^webhook_id=\d{1,20}$/.test(request.body.toString("latin1", 0, 40)),
  // It decodes HTML's special characters in a secret before it signs with it.
  verify: (request, { secrets }) =>
    checkHmac(request.body, [...secrets, ...secrets.map((secret) => decodeXML(secret))], {
      signatures: [header(request, "x-wc-webhook-signature")],
      encoding: "base64",
    }),
  sign: ({ body, secret, topic = "order.created" }) => ({
    "x-wc-webhook-topic": topic,
    "x-wc-webhook-signature": hmacOf(body, secret, { encoding: "base64" }),
  }),
  // Its delivery id is shared by everything that it sends within one second.
  identify: (request) => ({ topic: header(request, "x-wc-webhook-topic") }),
  map(topic, payload) {
    if (/^order\.(created|updated|restored)$/.test(topic)) return order(topic, payload);
    return topic === "customer.created" || topic === "customer.updated"
      ? [topic, customer(payload)]
      : undefined;
  },
};
