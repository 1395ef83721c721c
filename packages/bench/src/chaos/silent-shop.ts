import type { Json, ShopAdmin } from "@cartwire/sandbox";
import type { StoreEvent } from "./traffic.ts";

/** The reconciler leaves younger changes to their webhooks, and the run should not wait for that. */
const AGE_MS = 2 * 60_000;

/** Makes the change in the shop and tells nobody. A shop never goes back to an older version. */
export function changeSilently(shop: ShopAdmin, { kind, deliveryId, body }: StoreEvent): void {
  const list = kind === "order" ? shop.orders : shop.checkouts;
  const held = list.find(({ id }) => id === (body as Json).id);
  if (held && held.chaos >= deliveryId) return;
  // Shopify's times are whole seconds, and only they tell these versions apart.
  const at = Math.max(Date.now() - AGE_MS, held ? Date.parse(held.updated_at) + 1000 : 0);
  const updated_at = `${new Date(at).toISOString().slice(0, 19)}Z`;
  if (held) Object.assign(held, body, { created_at: held.created_at, updated_at });
  else list.push({ ...body, created_at: updated_at, updated_at });
}
