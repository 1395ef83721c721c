import { DAY, isoTime } from "@cartwire/contracts";
import { z } from "zod";
import type { Catalog, CollectionSpec } from "./catalog.ts";

const SHADOW_PERIODS: CollectionSpec = { name: "cartwireShadowPeriods", key: "id" };

/** A destination's latest time in shadow mode. `id` is its key, and `until` is absent while it lasts. */
const ShadowPeriod = z.object({ id: z.string(), since: z.string(), until: z.string().optional() });
export type ShadowPeriod = z.infer<typeof ShadowPeriod>;

export async function loadShadowPeriods(catalog: Catalog): Promise<Map<string, ShadowPeriod>> {
  const stored = await catalog.collection(SHADOW_PERIODS).list();
  return new Map(stored.map(({ value }) => [String(value.id), ShadowPeriod.parse(value)]));
}

/** `earliest` is when the oldest event arrived that the destination has yet to handle. */
export function periodAfter(
  before: ShadowPeriod | undefined,
  { id, shadow, earliest }: { id: string; shadow?: boolean; earliest: string },
  now: number,
): ShadowPeriod | undefined {
  if (!shadow) return before && { ...before, until: before.until ?? isoTime(now) };
  // After a short time live, the partner may not have caught up with the period before.
  const goesOn = before && (!before.until || now - Date.parse(before.until) < DAY);
  return { id, since: goesOn ? before.since : earliest };
}

export async function saveShadowPeriod(catalog: Catalog, period: ShadowPeriod): Promise<void> {
  const collection = catalog.collection(SHADOW_PERIODS);
  const before = await collection.get(period.id);
  if (before && before.value.since === period.since && before.value.until === period.until) return;
  if (!(await collection.put(period, before?.revision ?? 0)).ok)
    throw new Error(`${period.id} was changed by someone else meanwhile; apply again`);
}
