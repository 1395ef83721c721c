import {
  type Alert,
  type BucketSpec,
  concernKey,
  DAY,
  digestOf,
  MINUTE,
  smallLimits,
} from "@cartwire/contracts";
import { z } from "zod";

const MAX_LINES = 50;
const MAX_PAUSE_FACTOR = 16;

/** A carrier that is this late has been lost, to a dead letter perhaps, and the next alert takes over. */
const CARRIER_GRACE_MS = 5 * MINUTE;

/** The alerts with one title and scope that no mail has reported yet. */
export const Group = z.object({
  /** Distinct details, with how often each came. */
  lines: z.array(
    z.object({
      detail: z.string(),
      count: z.number(),
      firstAt: z.string(),
      correlationId: z.string().describe("Empty if it is about no event."),
      page: z.string().optional(),
      concern: z.string().optional(),
    }),
  ),
  /** Including those that did not fit into `lines`. */
  count: z.number(),
  /** The one alert that stays in the queue to send the group's next mail. The others are merely counted. */
  carrier: z.object({ id: z.string(), since: z.number() }).optional(),
  quietUntil: z.number(),
  pauseMs: z.number(),
});
export type Group = z.infer<typeof Group>;

export const ALERT_GROUPS: BucketSpec<Group> = {
  name: "alert_groups",
  description: "Repeated alerts that wait for their next mail.",
  value: Group,
  limits: () => smallLimits(30 * DAY),
};

export const EMPTY_GROUP: Group = { lines: [], count: 0, quietUntil: 0, pauseMs: 0 };

export function groupKey({ title, scope = "" }: Alert): string {
  return digestOf(title, scope);
}

/** For an alert that comes back: as a carrier, or after a wait that kept it from being counted. */
export function wasCounted({ lines }: Group, { detail }: Alert): boolean {
  return lines.some((line) => line.detail === detail);
}

export function add(group: Group, alert: Alert, now: number): Group {
  const { eventId, detail, raisedAt, page } = alert;
  const correlationId = alert.correlationId === eventId ? "" : alert.correlationId;
  if (group.carrier?.id === eventId) return group;
  const lines = group.lines.map((line) =>
    line.detail === detail ? { ...line, count: line.count + 1 } : line,
  );
  if (lines.length < MAX_LINES && !lines.some((line) => line.detail === detail)) {
    lines.push({
      detail,
      count: 1,
      firstAt: raisedAt,
      correlationId,
      page,
      concern: alert.concern && concernKey(alert.concern),
    });
  }
  const carried = group.carrier && now < Math.max(group.carrier.since, group.quietUntil) + CARRIER_GRACE_MS;
  return {
    ...group,
    lines,
    count: group.count + 1,
    carrier: carried ? group.carrier : { id: eventId, since: now },
  };
}

/** Takes out what a mail has reported, and keeps what came in while it was being sent. */
export function afterMail(group: Group, mailed: Group, now: number, firstPauseMs: number): Group {
  const reported = new Map(mailed.lines.map(({ detail, count }) => [detail, count]));
  const lines = group.lines
    .map((line) => ({ ...line, count: line.count - (reported.get(line.detail) ?? 0) }))
    .filter((line) => line.count > 0);
  const count = Math.max(0, group.count - mailed.count);

  const stillGoingOn = now < group.quietUntil + group.pauseMs;
  const pauseMs = stillGoingOn ? Math.min(2 * group.pauseMs, MAX_PAUSE_FACTOR * firstPauseMs) : firstPauseMs;
  return { lines, count, carrier: count > 0 ? group.carrier : undefined, quietUntil: now + pauseMs, pauseMs };
}

/** Repeats of a trouble that is over would only mislead. Where nothing else waits, the next alert goes out at once. */
export function withoutConcern(group: Group, concern: string): Group {
  const lines = group.lines.filter((line) => line.concern !== concern);
  const dropped = group.lines.reduce((sum, line) => sum + (lines.includes(line) ? 0 : line.count), 0);
  return lines.length === 0 ? EMPTY_GROUP : { ...group, lines, count: group.count - dropped };
}

export function mailText({ lines, count }: Group, linkTo: (page?: string) => string): string {
  const unlisted = count - lines.reduce((sum, line) => sum + line.count, 0);
  const paragraphs = lines.map(({ detail, count, firstAt, correlationId, page }) => {
    const when = `${count === 1 ? "at" : `${count} times since`} ${firstAt}`;
    return `${detail}\n  ${when}${correlationId && `, correlation id ${correlationId}`}\n  ${linkTo(page)}`;
  });
  if (unlisted > 0) paragraphs.push(`And ${unlisted} more, which are in the log.`);
  return `${[...paragraphs, "`cartwire status` shows how things stand now."].join("\n\n")}\n`;
}
