import { z } from "zod";
import { Tracking } from "./envelope.ts";

export const Alert = Tracking.extend({
  title: z.string().describe("The mail's subject."),
  scope: z.string().optional().describe("Alerts with the same title and scope are grouped."),
  detail: z.string(),
  raisedAt: z.string(),
});
export type Alert = z.infer<typeof Alert>;

/** One alert that can be raised. The runbook is made from these, so their texts are Markdown as seen from docs/. */
export interface AlertKind {
  title: string;
  meaning: string;
  remedy: string;
}
