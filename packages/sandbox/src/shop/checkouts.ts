import { ADDRESS, type Payload, sampleOrder } from "./orders.ts";

export function sampleCheckout(id: number, changes: Payload = {}): Payload {
  const { customer, email, line_items, shipping_lines } = sampleOrder(id);
  return {
    id,
    name: `#${id}`,
    token: `token-${id}`,
    cart_token: `cart-${id}`,
    abandoned_checkout_url: `https://shop.example.com/checkouts/token-${id}/recover?key=1`,
    email,
    buyer_accepts_marketing: true,
    created_at: "2026-03-02T09:00:00+01:00",
    updated_at: "2026-03-02T09:30:00+01:00",
    completed_at: null,
    referring_site: null,
    currency: "EUR",
    taxes_included: true,
    subtotal_price: "34.80",
    total_discounts: "0.00",
    total_line_items_price: "34.80",
    total_price: "39.70",
    total_tax: "5.80",
    total_weight: 360,
    discount_codes: [],
    billing_address: ADDRESS,
    shipping_address: ADDRESS,
    customer,
    shipping_lines,
    line_items,
    ...changes,
  };
}
