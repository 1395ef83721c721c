import {
  type Alert,
  type BucketSpec,
  ConcernId,
  concernKey,
  DAY,
  digestOf,
  smallLimits,
} from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";
import { groupKey } from "./group.ts";

const MAX_MARKS = 1000;

/** A concern that has been alerted, as its first alert told of it. */
const OpenAlert = z.object({
  concern: ConcernId,
  title: z.string(),
  detail: z.string(),
  raisedAt: z.string(),
  page: z.string().optional(),
  /** Of all its alerts. */
  groups: z.array(z.string()),
  marks: z.array(z.string()),
});
export type OpenAlert = z.infer<typeof OpenAlert>;

export const OPEN_ALERTS: BucketSpec<OpenAlert> = {
  name: "open_alerts",
  description: "The troubles that have been alerted, and whose end has yet to be announced.",
  value: OpenAlert,
  limits: () => smallLimits(400 * DAY),
};

export function openKey(concern: ConcernId): string {
  return digestOf(concernKey(concern));
}

export async function noteOpen({ broker }: Context, alert: Alert): Promise<void> {
  const { concern, title, detail, raisedAt, page, mark } = alert;
  if (!concern) return;
  await (await broker.bucket(OPEN_ALERTS)).update(openKey(concern), (known) => {
    const open = known ?? { concern, title, detail, raisedAt, page, groups: [], marks: [] };
    const groups = [...new Set([...open.groups, groupKey(alert)])];
    const marks = [...new Set([...open.marks, ...(mark ? [mark] : [])])].slice(-MAX_MARKS);
    return groups.length + marks.length > open.groups.length + open.marks.length
      ? { ...open, groups, marks }
      : open;
  });
}
