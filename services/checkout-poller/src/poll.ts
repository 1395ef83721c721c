import { type BucketSpec, DAY, digestOf, ledgerLimits } from "@cartwire/contracts";
import type { StoreResult } from "@cartwire/contracts/shops";
import { ABANDONED_TOPIC } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import {
  AccessWatch,
  adminApi,
  adminClient,
  listWindow,
  type PolledStore,
  publishFetched,
} from "@cartwire/shopify";
import { z } from "zod";
import type { ImageCache } from "./images.ts";
import { openWindow } from "./window.ts";

export const PUBLISHED: BucketSpec<string> = {
  name: "published_checkouts",
  description: "The version of each checkout that has been published, so that the overlap repeats none.",
  value: z.string(),
  limits: (settings) => ({ ...ledgerLimits(settings), maxAgeMs: 2 * DAY }),
};

/** Publishes what has become abandoned since the watermark, which moves only when all of that is on disk, and whole. */
export async function poll(
  context: Context,
  images: ImageCache,
  store: PolledStore,
  signal: AbortSignal,
  byCommand: boolean,
): Promise<Omit<StoreResult, "store">> {
  const watch = new AccessWatch(adminClient(context, store), signal);
  const api = adminApi(context, store, signal, watch);
  const published = await context.broker.bucket(PUBLISHED);
  const { from, to, start, close } = await openWindow(context, store, byCommand);
  const counts = { listed: 0, published: 0 };

  for await (const checkout of listWindow({ from, to }, api.checkouts)) {
    counts.listed += 1;
    const id = checkout.id ?? checkout.token;
    const changedAt = String(checkout.updated_at);
    // One that Shopify has withheld something of is published again when it comes whole.
    const isWhole = checkout.abandoned_checkout_url && checkout.email !== undefined;
    const version = isWhole ? changedAt : `${changedAt} in part`;
    const key = digestOf(store.id, String(id));
    const isOutside = Date.parse(changedAt) > to || (!byCommand && Date.parse(changedAt) < (start ?? 0));
    if (checkout.completed_at || isOutside || (await published.get(key))?.value === version) continue;

    const line_items = await images.addTo(checkout.line_items, store, api);
    await publishFetched(
      context,
      store,
      { ...checkout, id, line_items },
      { topic: ABANDONED_TOPIC, origin: "poll" },
    );
    await published.put(key, version);
    counts.published += 1;
  }
  await watch.throwIfWithheld();
  await close();
  return { counts };
}
