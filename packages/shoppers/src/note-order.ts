import {
  contractById,
  destinationsFor,
  type Envelope,
  hasEnded,
  laterOf,
  type Order,
  placedAt,
  type Store,
} from "@cartwire/contracts";
import { KNOWN_ORDERS, ORDERED_CHECKOUTS } from "@cartwire/contracts/shoppers";
import type { Context } from "@cartwire/runtime";
import { orderLinks } from "./carts.ts";
import { entityKey } from "./keys.ts";
import { remember } from "./remember.ts";

function startsJourneys({ config: { current } }: Context, store: Store): boolean {
  return current.routes.some(
    ({ to, stores }) => (stores?.includes(store.id) ?? true) && contractById(current, to).startsJourneys,
  );
}

/** Records what later decides about this order's thank-you, and about its buyer's reminders. */
export async function noteOrder(context: Context, store: Store, head: Envelope, order: Order): Promise<void> {
  const isHistory = head.origin === "backfill";
  const endedAt = hasEnded(order) ? (order.updated_at ?? order.created_at ?? undefined) : undefined;
  const writes: Promise<unknown>[] = [];

  // History and ends are noted without a route too, because journeys may be switched on later, and replayed.
  if (isHistory || endedAt || startsJourneys(context, store))
    writes.push(
      remember(context, KNOWN_ORDERS, entityKey(store.id, order.id), (before) => ({
        history: before ? before.history : isHistory || undefined,
        endedAt: laterOf(before?.endedAt, endedAt),
      })),
    );

  if (destinationsFor(context.config.current.routes, store.id, "checkout.abandoned").length > 0) {
    const at = placedAt(order) ?? order.updated_at ?? "";
    for (const link of orderLinks(context, store.id, order))
      writes.push(remember(context, ORDERED_CHECKOUTS, link, (before) => laterOf(before, at)));
  }
  await Promise.all(writes);
}
