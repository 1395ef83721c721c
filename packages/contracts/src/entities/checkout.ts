import { z } from "zod";
import { HOUR } from "../time.ts";
import { Address } from "./address.ts";
import { MAX_ORDER_LINES } from "./order.ts";
import { count, flag, id, money, text, time } from "./values.ts";

/** Nobody is reminded of a checkout that has lain still for longer. */
export const MAX_CHECKOUT_AGE_MS = 24 * HOUR;

const CheckoutLine = z.object({
  product_id: text,
  sku: text,
  title: text,
  price: money,
  quantity: count,
  /** Added by the poller. */
  image_url: text,
});

export const Checkout = z.object({
  id,
  name: text,
  token: text,
  cart_token: text,
  abandoned_checkout_url: text,
  email: text,
  buyer_accepts_marketing: flag,
  created_at: time,
  updated_at: time,
  completed_at: time,
  referring_site: text,
  currency: text,
  taxes_included: flag,
  subtotal_price: money,
  total_discounts: money,
  total_line_items_price: money,
  total_price: money,
  total_tax: money,
  total_weight: count,
  customer: z.object({ id: text, email: text, first_name: text, last_name: text }).nullish(),
  billing_address: Address.nullish(),
  shipping_address: Address.nullish(),
  shipping_lines: z.array(z.object({ title: text })).nullish(),
  discount_codes: z.array(z.object({ code: text })).nullish(),
  line_items: z.array(CheckoutLine).max(MAX_ORDER_LINES),
});
export type Checkout = z.infer<typeof Checkout>;
