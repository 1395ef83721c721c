import { printValues, valuesAt } from "./path.ts";

export const ALLOCATED_DISCOUNT = "line_items-allocated_discount";

/**
 * All that was taken off a line, given as the shop sent it and as the canonical entity has it. Shopify's allocations
 * hold every discount on a line. Other shops have none, and put it all in `total_discount`.
 */
export function allocatedDiscount(sent: unknown, canonical: unknown): string {
  const shares = valuesAt(sent, ["discount_allocations", "amount"]);
  return printValues(shares.length > 0 ? shares : valuesAt(canonical, ["total_discount"]), "money");
}
