import { fieldsOf, itemOf, type Shape, shapeOf } from "../../config/shape.ts";
import { Order } from "../../entities/order.ts";
import type { ValueKind } from "../../entities/values.ts";

export const DEFAULT_ORDER_COLUMNS: readonly string[] = `
  id name order_number email order_date updated_at cancelled_at financial_status fulfillment_status
  currency subtotal_price total_discounts total_tax total_price taxes_included buyer_accepts_marketing
  discount_codes-code shipping_lines-title shipping_lines-price

  customer-id customer-first_name customer-last_name billing_address-address1 billing_address-city
  billing_address-zip billing_address-country_code shipping_address-first_name shipping_address-last_name
  shipping_address-address1 shipping_address-address2 shipping_address-city shipping_address-province_code
  shipping_address-zip shipping_address-country shipping_address-phone

  line_items-line_number line_items-id line_items-product_id line_items-sku line_items-title
  line_items-quantity line_items-current_quantity line_items-price line_items-total_discount

  brand_org_code language_code vendor txn_src_code acct_src_code_cust acct_src_code_ship`
  .trim()
  .split(/\s+/);

/** Columns whose value is worked out, and not simply read from the order. */
export const COMPUTED_ORDER_COLUMNS = [
  "order_date",
  "customer-id",
  "billing_address-country_code",
  "shipping_address-country",
  "line_items-line_number",
  "line_items-allocated_discount",
  "brand_org_code",
  "language_code",
  "vendor",
  "txn_src_code",
  "acct_src_code_cust",
  "acct_src_code_ship",
] as const;
export type ComputedOrderColumn = (typeof COMPUTED_ORDER_COLUMNS)[number];

function leaves(shape: Shape, name: string): [string, ValueKind][] {
  const fields = fieldsOf(itemOf(shape) ?? shape);
  if (!fields) return [[name, shape.kind ?? "text"]];
  return Object.entries(fields).flatMap(([key, field]) => leaves(field, name ? `${name}-${key}` : key));
}

/** Every field of the canonical order by its column name, in which `-` is a step inwards. */
export function orderFields(): Map<string, ValueKind> {
  return new Map(leaves(shapeOf(Order), ""));
}
