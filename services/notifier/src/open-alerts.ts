import {
  type Alert,
  type BucketSpec,
  ConcernId,
  concernKey,
  DAY,
  digestOf,
  SECOND,
  Severity,
  smallLimits,
} from "@cartwire/contracts";
import { type Context, Interruption, wait } from "@cartwire/runtime";
import { z } from "zod";
import { groupKey } from "./group.ts";
import { severityOf } from "./severity.ts";

const MAX_MARKS = 1000;

/** A concern that has been alerted, as its first alert told of it. */
const OpenAlert = z.object({
  concern: ConcernId,
  title: z.string(),
  detail: z.string(),
  raisedAt: z.string(),
  page: z.string().optional(),
  relapses: z.number().default(0).describe("How often in a row it has come back soon after its end."),
  /** Of all its alerts. */
  lastSecond: z.number().default(0),
  groups: z.array(z.string()),
  marks: z.array(z.string()),
  severities: z.array(Severity).default([]),
  /** The record outlasts the trouble, so that an alert that has been held up cannot open it again. */
  end: z.object({ goneSince: z.string(), at: z.string(), isAnnounced: z.boolean() }).optional(),
});
export type OpenAlert = z.infer<typeof OpenAlert>;

export const OPEN_ALERTS: BucketSpec<OpenAlert> = {
  name: "open_alerts",
  description: "The troubles that have been alerted, until 30 days after their end.",
  value: OpenAlert,
  limits: () => smallLimits(400 * DAY),
};

export function openKey(concern: ConcernId): string {
  return digestOf(concernKey(concern));
}

function joined(open: OpenAlert, alert: Alert): OpenAlert {
  const plus = <T>(list: T[], one?: T): T[] =>
    one === undefined || list.includes(one) ? list : [...list, one];
  const next = {
    ...open,
    // Whole seconds, so that a flood costs few writes.
    lastSecond: Math.max(open.lastSecond, Math.floor(Date.parse(alert.raisedAt) / SECOND)),
    groups: plus(open.groups, groupKey(alert)),
    marks: plus(open.marks, alert.mark).slice(-MAX_MARKS),
    severities: plus(open.severities, severityOf(alert)),
  };
  return JSON.stringify(next) === JSON.stringify(open) ? open : next;
}

/** Counts the alert towards its concern. What it gives has an `end` if the alert is about a trouble that is over. */
export async function noteAlert({ broker, config }: Context, alert: Alert): Promise<OpenAlert | undefined> {
  const { concern, title, detail, raisedAt, page } = alert;
  if (!concern) return undefined;
  const soonMs = (config.current.alerts?.groupSeconds ?? 0) * SECOND;
  const first = {
    concern,
    title,
    detail,
    raisedAt,
    page,
    lastSecond: 0,
    groups: [],
    marks: [],
    severities: [],
  };

  const open = await (await broker.bucket(OPEN_ALERTS)).update(
    openKey(concern),
    (known = { ...first, relapses: 0 }) => {
      const { end } = known;
      if (!end) return joined(known, alert);
      if (raisedAt <= end.goneSince || !end.isAnnounced) return known;
      const isRelapse = Date.parse(raisedAt) < Date.parse(end.at) + soonMs;
      return joined({ ...first, relapses: isRelapse ? known.relapses + 1 : 0 }, alert);
    },
  );
  // The announcement clears the trouble's groups and marks, and would take this alert's along.
  if (open.end && raisedAt > open.end.goneSince)
    throw new Interruption(wait("recovery-first", undefined, SECOND));
  return open;
}
