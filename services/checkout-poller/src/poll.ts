import {
  type BucketSpec,
  DAY,
  digestOf,
  ledgerLimits,
  MAX_CHECKOUT_AGE_MS,
  MINUTE,
  type StoreResult,
  smallLimits,
} from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { ABANDONED_TOPIC, adminApi, listWindow, type PolledStore, publishFetched } from "@cartwire/shopify";
import { z } from "zod";
import type { ImageCache } from "./images.ts";

/** Covers a clock that differs from Shopify's, and a search index that lags. */
const OVERLAP_MS = 10 * MINUTE;

const WATERMARKS: BucketSpec<number> = {
  name: "checkout_watermarks",
  description: "The time up to which each store's checkouts have been published.",
  value: z.number(),
  limits: () => smallLimits(30 * DAY),
};

const PUBLISHED: BucketSpec<string> = {
  name: "published_checkouts",
  description: "The version of each checkout that has been published, so that the overlap repeats none.",
  value: z.string(),
  limits: (settings) => ({ ...ledgerLimits(settings), maxAgeMs: 2 * DAY }),
};

/** Publishes what has become abandoned since the watermark, which moves only when all of that is on disk. */
export async function poll(
  context: Context,
  images: ImageCache,
  store: PolledStore,
  signal: AbortSignal,
): Promise<Omit<StoreResult, "store">> {
  const api = adminApi(context, store, signal);
  const [watermarks, published] = [
    await context.broker.bucket(WATERMARKS),
    await context.broker.bucket(PUBLISHED),
  ];
  const now = context.clock.now();
  const to = now - store.admin.abandonedAfterMinutes * MINUTE;
  const watermark = Math.min((await watermarks.get(store.id))?.value ?? 0, to);
  const from = Math.max(watermark - OVERLAP_MS, now - MAX_CHECKOUT_AGE_MS);
  const counts = { listed: 0, published: 0 };

  for await (const checkout of listWindow({ from, to }, api.checkouts)) {
    counts.listed += 1;
    const id = checkout.id ?? checkout.token;
    const version = String(checkout.updated_at);
    const key = digestOf(store.id, String(id));
    if (checkout.completed_at || Date.parse(version) > to || (await published.get(key))?.value === version)
      continue;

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
  await watermarks.update(store.id, (before = 0) => Math.max(before, to));
  return { counts };
}
