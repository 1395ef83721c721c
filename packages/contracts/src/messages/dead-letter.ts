import { z } from "zod";
import { Tracking } from "./envelope.ts";

/** The head of a dead letter. Its body is the failed message, whole, so a retry puts it back in `queue`. */
export const DeadLetter = Tracking.extend({
  queue: z.string(),
  for: z.string().optional().describe("The destination that it was on its way to, if `queue` is a stage."),
  reason: z.string(),
  detail: z.string(),
  replySeq: z.number().optional().describe("Where the partner's own words are, in REPLIES."),
  attempts: z.number(),
  failedAt: z.string(),
});
export type DeadLetter = z.infer<typeof DeadLetter>;

/** The head of a request that proved nothing about its sender. Nothing is delivered from one until it does. */
export const Rejection = z.object({
  reason: z.enum(["unknown-shop", "bad-signature", "stale-timestamp", "too-large"]),
  store: z.string().optional().describe("The store that it claims to be from, if that is configured."),
  shop: z.string(),
  topic: z.string(),
  deliveryId: z.string(),
  bytes: z.number().describe("Size of the request's body, of which a stranger's is kept only in part."),
  request: z
    .string()
    .optional()
    .describe("Its URL and headers, encrypted, since a header can be the secret itself."),
  receivedAt: z.string(),
});
export type Rejection = z.infer<typeof Rejection>;
