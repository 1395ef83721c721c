import { z } from "zod";
import type { JobSpec } from "../../messages/job.ts";

const FilePath = z
  .string()
  .max(700)
  .refine(
    (path) => path.split("/").every((segment) => /^[^.\\\p{Cc}][^\\\p{Cc}]*$/u.test(segment)),
    "must be a relative path with /, none of whose parts starts with a dot",
  );

/** Asks the file-processor to split one day's files. */
export const Delta = z.object({
  region: z.string().min(1).max(63),
  deltaDate: z.string().min(1).max(63),
  filePaths: z.array(FilePath).max(1000),
});
export type Delta = z.infer<typeof Delta>;

/** Says that every file of a delta has been split. */
export const ProcessedDelta = z.object({
  region: z.string(),
  deltaDate: z.string(),
  fileSets: z.array(z.object({ brandOrgCode: z.string(), filePaths: z.array(z.string()) })),
});
export type ProcessedDelta = z.infer<typeof ProcessedDelta>;

export const RegionStatus = z.object({
  region: z.string(),
  nextDelta: z.string().optional(),
  skipped: z.array(z.string()),
});
export type RegionStatus = z.infer<typeof RegionStatus>;

const DeltaRequest = z.object({ skip: z.object({ region: z.string(), date: z.string() }).optional() });

export const DELTA_JOB: JobSpec<z.infer<typeof DeltaRequest>, RegionStatus[]> = {
  queue: "delta-jobs",
  service: "file-processor",
  request: DeltaRequest,
  result: z.array(RegionStatus),
};
