import { type Checkout, toSeconds } from "@cartwire/contracts";
import type { Journey } from "@cartwire/contracts/journeys";
import { LosslessNumber } from "lossless-json";

type Text = string | null | undefined;

const characters = new Intl.Segmenter("en", { granularity: "grapheme" });

/** Marketing Cloud counts UTF-16 units. The cut never falls inside a character as a reader sees it. */
function cut(text: Text, length: number): string {
  if (!text || text.length <= length) return text ?? "";
  return text.slice(0, characters.segment(text.slice(0, length + 64)).containing(length)?.index);
}

/** Half a link or a code is a wrong one, so an optional one that does not fit is left empty. */
function wholeOrEmpty(text: Text, length: number): string {
  return text && text.length <= length ? text : "";
}

export function checkoutLines(checkout: Checkout): Journey["data"][] {
  return checkout.line_items.map((line, index) => ({
    "line_items-line_number": index + 1,
    "line_items-sku": cut(line.sku, 30),
    "line_items-title": cut(line.title, 1000),
    "line_items-price": line.price ?? "",
    "line_items-quantity": line.quantity ?? 0,
    "line-items-image_url": wholeOrEmpty(line.image_url, 1024),
  }));
}

/** The entry event's fields. A required link, address or token goes whole, even if it is too long for its field. */
export function checkoutFields(
  checkout: Checkout,
  individualId: string | undefined,
  lineItems: "nested" | "json",
  lines = checkoutLines(checkout),
): Journey["data"] {
  const { customer, billing_address: billing, shipping_address: shipping } = checkout;
  return {
    "checkout-id": /^[1-9]\d*$/.test(checkout.id) ? new LosslessNumber(checkout.id) : checkout.id,
    individual_id: individualId ?? "",
    "checkout-customer-first_name": cut(
      customer?.first_name || billing?.first_name || shipping?.first_name,
      60,
    ),
    "checkout-customer-last_name": cut(customer?.last_name || billing?.last_name || shipping?.last_name, 60),
    abandoned_checkout_url: checkout.abandoned_checkout_url ?? "",
    buyer_accepts_marketing: checkout.buyer_accepts_marketing === true,
    cart_token: checkout.cart_token ?? "",
    created_at: toSeconds(checkout.created_at ?? ""),
    email: checkout.email,
    referring_site: wholeOrEmpty(checkout.referring_site, 500),
    subtotal_price: checkout.subtotal_price ?? "",
    taxes_included: String(checkout.taxes_included === true),
    total_discounts: checkout.total_discounts ?? "",
    total_line_items_price: checkout.total_line_items_price ?? "",
    total_price: checkout.total_price ?? "",
    total_tax: checkout.total_tax ?? "",
    total_weight: checkout.total_weight ?? 0,
    updated_at: toSeconds(checkout.updated_at ?? ""),
    checkout_name: cut(checkout.name, 255),
    checkout_token: wholeOrEmpty(checkout.token, 255),
    "shipping_address-first_name": cut(shipping?.first_name, 60),
    "shipping_address-last_name": cut(shipping?.last_name, 60),
    "shipping_lines-title": cut(checkout.shipping_lines?.[0]?.title, 40),
    discount_code: wholeOrEmpty(checkout.discount_codes?.[0]?.code, 20),
    line_items: lineItems === "json" ? JSON.stringify(lines) : lines,
  };
}
