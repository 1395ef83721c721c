import { z } from "zod";
import { Address } from "./address.ts";
import { count, extra, flag, id, money, text, time } from "./values.ts";

export const MAX_ORDER_LINES = 10_000;

export const OrderLine = z.object({
  id: text,
  product_id: text,
  variant_id: extra(text),
  sku: text,
  title: text,
  name: extra(text),
  variant_title: extra(text),
  vendor: extra(text),
  quantity: count,
  current_quantity: count,
  grams: extra(count),
  price: money,
  total_discount: money,
  taxable: extra(flag),
  gift_card: extra(flag),
  requires_shipping: extra(flag),
  fulfillment_status: extra(text),
});
export type OrderLine = z.infer<typeof OrderLine>;

/** Shopify's shape and names, trimmed to what destinations use. Ids and money are text; times are UTC. */
export const Order = z
  .object({
    id,
    name: text,
    number: extra(text),
    order_number: text,
    email: text,
    contact_email: extra(text),
    phone: extra(text),
    created_at: time,
    updated_at: time,
    processed_at: extra(time),
    closed_at: extra(time),
    cancelled_at: time,
    cancel_reason: extra(text),
    financial_status: text,
    fulfillment_status: text,
    currency: text,
    presentment_currency: extra(text),
    subtotal_price: money,
    total_line_items_price: extra(money),
    total_discounts: money,
    total_tax: money,
    total_price: money,
    current_subtotal_price: extra(money),
    current_total_discounts: extra(money),
    current_total_tax: extra(money),
    current_total_price: extra(money),
    total_weight: extra(count),
    taxes_included: flag,
    buyer_accepts_marketing: flag,
    test: extra(flag),
    tags: extra(text),
    note: extra(text),
    source_name: extra(text),
    customer_locale: extra(text),
    landing_site: extra(text),
    referring_site: extra(text),
    location_id: extra(text),
    token: extra(text),
    cart_token: extra(text),
    checkout_token: extra(text),
    checkout_id: extra(text),
    discount_codes: z.array(z.object({ code: text, amount: extra(money), type: extra(text) })).nullish(),
    shipping_lines: z.array(z.object({ title: text, price: money, code: extra(text) })).nullish(),
    tax_lines: extra(z.array(z.object({ title: text, price: money, rate: text })).nullish()),
    customer: z
      .object({
        id: text,
        first_name: text,
        last_name: text,
        email: extra(text),
        phone: extra(text),
        created_at: extra(time),
      })
      .nullish(),
    billing_address: Address.nullish(),
    shipping_address: Address.nullish(),
    line_items: z.array(OrderLine, "must be a list of lines").max(MAX_ORDER_LINES),
  })
  .refine((order) => order.updated_at ?? order.created_at, {
    path: ["updated_at"],
    error: "is missing, and so is created_at, so versions of this order cannot be told apart",
  });
export type Order = z.infer<typeof Order>;

/** An imported order was created today and bought long ago. */
export function placedAt(order: Pick<Order, "created_at" | "processed_at">): string | undefined {
  return [order.created_at, order.processed_at].flatMap((at) => at ?? []).sort()[0];
}

/** Nobody is thanked for such an order. */
export function hasEnded(order: Pick<Order, "cancelled_at" | "financial_status">): boolean {
  return Boolean(order.cancelled_at) || ["refunded", "voided"].includes(order.financial_status ?? "");
}
