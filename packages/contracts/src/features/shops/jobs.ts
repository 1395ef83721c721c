import { z } from "zod";
import type { JobSpec } from "../../messages/job.ts";

/** What a job did for one store. */
export const StoreResult = z.object({
  store: z.string(),
  counts: z.record(z.string(), z.number()),
  note: z.string().optional(),
  error: z.string().optional(),
});
export type StoreResult = z.infer<typeof StoreResult>;

const store = z.string().optional();

export const CHECKOUT_JOB: JobSpec<{ store?: string }, StoreResult[]> = {
  queue: "checkout-jobs",
  service: "checkout-poller",
  request: z.object({ store }),
  result: z.array(StoreResult),
};

export const ReconcilerRequest = z.discriminatedUnion("action", [
  z.object({ action: z.literal("reconcile"), store, since: z.string().optional() }),
  z.object({ action: z.literal("sync-webhooks"), store, url: z.string().optional() }),
  z.object({ action: z.literal("backfill"), store, since: z.string() }),
  z.object({ action: z.literal("verify"), store, day: z.string().optional() }),
]);
export type ReconcilerRequest = z.infer<typeof ReconcilerRequest>;

export const RECONCILER_JOB: JobSpec<ReconcilerRequest, StoreResult[]> = {
  queue: "reconciler-jobs",
  service: "reconciler",
  request: ReconcilerRequest,
  result: z.array(StoreResult),
};
