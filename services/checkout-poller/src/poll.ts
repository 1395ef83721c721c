import {
  type BucketSpec,
  DAY,
  digestOf,
  ledgerLimits,
  MAX_CHECKOUT_AGE_MS,
  MINUTE,
  smallLimits,
} from "@cartwire/contracts";
import type { StoreResult } from "@cartwire/contracts/shops";
import { ABANDONED_TOPIC } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { adminApi, listWindow, type PolledStore, publishFetched } from "@cartwire/shopify";
import { z } from "zod";
import type { ImageCache } from "./images.ts";

/** Covers a clock that differs from Shopify's, and a search index that lags. */
const OVERLAP_MS = 10 * MINUTE;

/** What the integration before this one takes in each run. */
const FIRST_SLICE_MS = 5 * MINUTE;

export const WATERMARKS: BucketSpec<number> = {
  name: "checkout_watermarks",
  description:
    "The time up to which each store's checkouts have been published, and where its first slice began.",
  value: z.number(),
  limits: () => smallLimits(30 * DAY),
};

export const PUBLISHED: BucketSpec<string> = {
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
  byCommand: boolean,
): Promise<Omit<StoreResult, "store">> {
  const api = adminApi(context, store, signal);
  const [watermarks, published] = [
    await context.broker.bucket(WATERMARKS),
    await context.broker.bucket(PUBLISHED),
  ];
  const now = context.clock.now();
  const to = now - store.admin.abandonedAfterMinutes * MINUTE;
  const watermark = (await watermarks.get(store.id))?.value;
  // Another system has reminded whatever was abandoned before the first slice. Only a command reaches behind that.
  const startKey = `${store.id}.start`;
  const start =
    watermark === undefined && !byCommand
      ? await watermarks.update(startKey, (first) => first ?? to - FIRST_SLICE_MS)
      : (await watermarks.get(startKey))?.value;
  const resumeAt = Math.min(watermark ?? 0, to) - OVERLAP_MS;
  const earliest = now - MAX_CHECKOUT_AGE_MS;
  const from = Math.max(
    earliest,
    start === undefined ? resumeAt : byCommand ? earliest : Math.max(resumeAt, start),
  );
  const counts = { listed: 0, published: 0 };

  for await (const checkout of listWindow({ from, to }, api.checkouts)) {
    counts.listed += 1;
    const id = checkout.id ?? checkout.token;
    const version = String(checkout.updated_at);
    const key = digestOf(store.id, String(id));
    const isOutside = Date.parse(version) > to || (!byCommand && Date.parse(version) < (start ?? 0));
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
  await watermarks.update(store.id, (before = 0) => Math.max(before, to));
  if (start !== undefined && (byCommand || start < earliest)) await watermarks.delete(startKey);
  return { counts };
}
