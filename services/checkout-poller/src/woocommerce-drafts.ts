import { digestOf } from "@cartwire/contracts";
import type { StoreResult } from "@cartwire/contracts/shops";
import { wooChangedAt } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { type PolledStore, publishFetched } from "@cartwire/shopify";
import { listDrafts } from "@cartwire/woocommerce";
import { PUBLISHED } from "./poll.ts";
import { openWindow } from "./window.ts";

/** Older releases push their drafts too. Both ways end as `cart.updated`, so that one record decides the reminder. */
export async function pollDrafts(
  context: Context,
  store: PolledStore,
  signal: AbortSignal,
  byCommand: boolean,
): Promise<Omit<StoreResult, "store">> {
  const window = await openWindow(context, store, byCommand);
  const published = await context.broker.bucket(PUBLISHED);
  const counts = { listed: 0, published: 0 };
  for await (const draft of listDrafts(store, window, signal)) {
    counts.listed += 1;
    const [key, version] = [digestOf(store.id, String(draft.id)), String(wooChangedAt(draft))];
    if ((await published.get(key))?.value === version) continue;
    await publishFetched(context, store, draft, {
      topic: "order.updated",
      event: "cart.updated",
      origin: "poll",
    });
    await published.put(key, version);
    counts.published += 1;
  }
  await window.close();
  return { counts };
}
