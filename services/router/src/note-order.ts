import { destinationsFor, ORDERED_CHECKOUTS, type Order, orderLinks, type Store } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";

/**
 * Marks an order's checkout as done. The router does it because it sees every order, routed or not, and is not
 * held up while Marketing Cloud is down with reminders waiting.
 */
export async function noteOrder(
  { broker, config, keys }: Context,
  store: Store,
  order: Order,
): Promise<void> {
  if (destinationsFor(config.current.routes, store.id, "checkout.abandoned").length === 0) return;
  const ordered = await broker.bucket(ORDERED_CHECKOUTS);
  const at = order.created_at ?? order.updated_at ?? "";
  for (const link of orderLinks(order, store)) {
    await ordered.update(keys.hash(store.id, link), (before) =>
      before !== undefined && before >= at ? before : at,
    );
  }
}
