import { z } from "zod";
import { Tracking } from "./envelope.ts";

/** One thing that happened to one event. A message in the trail is a JSON array of these. */
export const TrailStep = Tracking.omit({ traceparent: true, tracestate: true }).extend({
  at: z.string(),
  queue: z.string().describe("The router, a stage or a destination."),
  outcome: z.enum(["done", "skip", "retry", "fail"]),
  reason: z.string(),
  detail: z.string().optional(),
  attempt: z.number().optional(),
  ms: z.number().optional(),
});
export type TrailStep = z.infer<typeof TrailStep>;

/** What a consumer last said about itself, for `cartwire status`. */
export const QueueHealth = z.object({
  breaker: z.enum(["closed", "open"]),
  lastSuccessAt: z.string().optional(),
  reportedAt: z.string(),
});
export type QueueHealth = z.infer<typeof QueueHealth>;
