import {
  type BucketSpec,
  DAY,
  ledgerLimits,
  type Route,
  type RoutedEnvelope,
  SECOND,
} from "@cartwire/contracts";
import { Fields } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";

const Window = z.object({ endsAt: z.number(), passed: z.string(), newest: z.string() });

export const WINDOWS: BucketSpec<z.infer<typeof Window>> = {
  name: "dedupe_windows",
  description: "The version that opened each deduplication window, and the newest since.",
  value: Window,
  limits: (settings) => ({ ...ledgerLimits(settings), maxAgeMs: DAY }),
};

export type Turn = "pass" | "drop" | { holdMs: number };

/**
 * The first version passes and opens a window. A later one is held to its end, and then passes unless a newer
 * one has come, so only what has been overtaken is ever dropped. Two entities never share a window.
 */
export async function dedupe(
  { broker, keys }: Context,
  { fields, windowSeconds }: NonNullable<Route["dedupe"]>,
  head: RoutedEnvelope,
  entity: object,
  version: string,
): Promise<Turn> {
  const values = fields.map((path) => new Fields(entity).get(path));
  const isRaw = head.event === "raw.received";
  // Only its fields tell what a raw event is about, so without any of them it is like no other.
  if (isRaw && values.every((value) => value === undefined)) return "pass";
  const key = keys.hash(
    head.destination,
    head.store,
    head.topic,
    isRaw ? "" : head.entityId,
    JSON.stringify(values),
  );
  const now = Date.now();
  const window = await (await broker.bucket(WINDOWS)).update(key, (open) => {
    if (open && (version < open.newest || version === open.passed)) return open;
    if (!open || now >= open.endsAt)
      return { endsAt: now + windowSeconds * SECOND, passed: version, newest: version };
    return version === open.newest ? open : { ...open, newest: version };
  });
  if (window.passed === version) return "pass";
  return window.newest === version ? { holdMs: Math.ceil(window.endsAt - now) } : "drop";
}
