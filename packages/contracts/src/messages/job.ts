import { z } from "zod";
import { Tracking } from "./envelope.ts";

/** Asks a service to do something now. The answer is the `JobRecord` under the same event id. */
export const Job = Tracking.extend({ request: z.unknown() });
export type Job = z.infer<typeof Job>;

export const JobRecord = z.object({
  state: z.enum(["waiting", "running", "done", "failed", "withdrawn"]),
  startedAt: z.string().optional(),
  progress: z.object({ done: z.number(), total: z.number() }).optional(),
  result: z.unknown().optional(),
  error: z.string().optional(),
});
export type JobRecord = z.infer<typeof JobRecord>;

export interface JobSpec<Request, Result> {
  queue: string;
  /** The service that must be running. */
  service: string;
  request: z.ZodType<Request>;
  result: z.ZodType<Result>;
}
