import { z } from "zod";
import { NOTIFIER_QUEUE } from "../storage/streams.ts";
import { ConcernId, Severity } from "./concern.ts";
import { Tracking } from "./envelope.ts";
import type { JobSpec } from "./job.ts";

export const Alert = Tracking.extend({
  title: z.string().describe("The mail's subject."),
  scope: z.string().optional().describe("Alerts with the same title and scope are grouped."),
  detail: z.string(),
  raisedAt: z.string(),
  isGoodNews: z.boolean().optional().describe("Nothing is wrong, so nobody is paged."),
  page: z.string().optional().describe("The console's page that explains it."),
  concern: ConcernId.optional().describe("The trouble that it tells of, whose end is announced too."),
  mark: z.string().optional().describe("What keeps it from being raised again, until then."),
  severity: Severity.optional().describe("For PagerDuty. By default, the kind of its concern decides."),
  ends: z.array(ConcernId).optional().describe("It is a recovery, and announces the end of these."),
  channel: z
    .literal("pagerduty")
    .optional()
    .describe("PagerDuty has a copy of its own, which is retried alone."),
});
export type Alert = z.infer<typeof Alert>;

/** One alert that can be raised. The runbook is made from these, so their texts are Markdown as seen from docs/. */
export interface AlertKind {
  title: string;
  meaning: string;
  remedy: string;
}

export const ChannelResult = z.object({
  channel: z.enum(["mail", "webhook", "pagerduty"]),
  arrived: z.boolean(),
  detail: z.string(),
});
export type ChannelResult = z.infer<typeof ChannelResult>;

/** It takes the queue that alerts take, and so proves all of their way. */
export const ALERT_TEST_JOB: JobSpec<{ actor: string }, ChannelResult[]> = {
  queue: NOTIFIER_QUEUE,
  service: "notifier",
  request: z.object({ actor: z.string() }),
  result: z.array(ChannelResult),
};
