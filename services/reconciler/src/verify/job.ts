import type { StoreResult } from "@cartwire/contracts/shops";
import { type Context, named } from "@cartwire/runtime";
import { verifyOrders, yesterdayAndToday } from "./verify.ts";

/** For the console. What it finds is stored, like the findings of the command. */
export async function verifyJob(
  context: Context,
  { store, day }: { store?: string; day?: string },
): Promise<StoreResult[]> {
  const reports = await verifyOrders(context, {
    stores: named("store", context.config.current.stores, store),
    days: day ? [day] : yesterdayAndToday(context.clock.now()),
  });
  return reports.map(({ store, day, shop, unexplained, error }) => ({
    store,
    counts: { orders: shop.orders, unexplained },
    note: day,
    error,
  }));
}
