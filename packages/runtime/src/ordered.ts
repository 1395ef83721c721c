import { type Checkout, checkoutLinks, ORDERED_CHECKOUTS } from "@cartwire/contracts";
import type { Context } from "./service.ts";

/** Whether the router has seen this checkout's order. */
export async function isOrdered(
  { broker, keys }: Context,
  store: string,
  checkout: Checkout,
): Promise<boolean> {
  const ordered = await broker.bucket(ORDERED_CHECKOUTS);
  for (const link of checkoutLinks(checkout)) {
    const at = (await ordered.get(keys.hash(store, link)))?.value;
    // The same person's earlier orders say nothing about this checkout.
    if (
      at !== undefined &&
      (!link.startsWith("email") || at >= (checkout.created_at ?? checkout.updated_at ?? ""))
    )
      return true;
  }
  return Boolean(checkout.completed_at);
}
