import { z } from "zod";
import { Tracking } from "./envelope.ts";

/** One thing that happened to one event. A message in the trail is a JSON array of these. */
export const TrailStep = Tracking.pick({
  eventId: true,
  correlationId: true,
  store: true,
  event: true,
  entityId: true,
}).extend({
  at: z.string(),
  queue: z.string().describe("The router, a stage or a destination."),
  outcome: z.enum(["done", "skip", "retry", "fail"]),
  reason: z.string(),
  detail: z.string().optional(),
  attempt: z.number().optional(),
  ms: z.number().optional(),
  for: z.string().optional().describe("The destination on whose way a stage has handled it."),
  next: z.array(z.string()).optional().describe("Where it was handed on to."),
  calls: z
    .array(
      z.object({
        call: z.string(),
        status: z.number().optional(),
        ms: z.number(),
        sent: z.boolean().optional().describe("It carried the event's data, and the partner may have it."),
      }),
    )
    .optional(),
  replySeq: z.number().optional().describe("Where the partner's own words are, in REPLIES."),
  shadowSeq: z.number().optional().describe("Where what would have been sent is, in SHADOW."),
  callsSeq: z.number().optional().describe("Where its requests and replies are, in CALLS."),
  inboxSeq: z.number().optional(),
  received: z
    .object({ topic: z.string(), at: z.string() })
    .optional()
    .describe("On the router's step for a webhook: the provider's name for it, and when it came."),
  terms: z.array(z.number()).optional().describe("Short keyed hashes of what the event can be searched by."),
});
export type TrailStep = z.infer<typeof TrailStep>;

/** What a consumer last said about itself, for `cartwire status`. */
export const QueueHealth = z.object({
  breaker: z.enum(["closed", "open"]),
  lastSuccessAt: z.string().optional(),
  lastError: z
    .object({ at: z.string(), reason: z.string(), detail: z.string().optional(), eventId: z.string() })
    .optional(),
  failingSince: z.string().optional().describe("The first failure after the last success."),
  quietUntil: z.string().optional().describe("An open breaker lets no retry through before this."),
  reportedAt: z.string(),
});
export type QueueHealth = z.infer<typeof QueueHealth>;

/** How work that is no message has gone: an export, a batch or a poll. */
export const WorkHealth = z.object({
  lastSuccessAt: z.string().optional(),
  lastError: z.object({ at: z.string(), detail: z.string() }).optional(),
  failingSince: z.string().optional().describe("Absent if the last attempt has worked."),
  nextAttemptAt: z.string().optional(),
  recent: z.array(z.object({ at: z.string(), ms: z.number(), worked: z.boolean() })),
});
export type WorkHealth = z.infer<typeof WorkHealth>;

/** One request to a partner and its reply, as text, without credentials. */
export const Exchange = z.object({ request: z.string(), reply: z.string().optional() });
export type Exchange = z.infer<typeof Exchange>;
