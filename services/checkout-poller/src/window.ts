import { type BucketSpec, DAY, MAX_CHECKOUT_AGE_MS, MINUTE, smallLimits } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import type { PolledStore } from "@cartwire/shopify";
import { z } from "zod";

/** Covers a clock that differs from the shop's, and a search index that lags. */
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

/** The times of last change that one poll covers. */
interface Window {
  from: number;
  to: number;
  /** Where the store's first slice began, while that still matters. */
  start?: number;
  /** Moves the watermark. */
  close(): Promise<void>;
}

export async function openWindow(context: Context, store: PolledStore, byCommand: boolean): Promise<Window> {
  const watermarks = await context.broker.bucket(WATERMARKS);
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
  async function close(): Promise<void> {
    await watermarks.update(store.id, (before = 0) => Math.max(before, to));
    if (start !== undefined && (byCommand || start < earliest)) await watermarks.delete(startKey);
  }
  return { from, to, start, close };
}
