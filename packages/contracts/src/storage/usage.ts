import { z } from "zod";
import { DAY } from "../time.ts";
import { type BucketSpec, smallLimits } from "./buckets.ts";

/** What each stream held at one time, by its name. */
const Sample = z.object({ at: z.number(), bytes: z.record(z.string(), z.number()) });

export const StorageSamples = z.object({
  /** From one to two days old, once the system is. */
  older: Sample,
  newer: Sample,
  /** Only `up` with its embedded NATS can see the disk. */
  disk: z.object({ freeBytes: z.number(), totalBytes: z.number() }).optional(),
});
export type StorageSamples = z.infer<typeof StorageSamples>;

export const SAMPLES_KEY = "samples";

/** The notifier writes it. */
export const STORAGE_SAMPLES: BucketSpec<StorageSamples> = {
  name: "storage_samples",
  description: "How much each stream held a day ago, for the rate at which it fills.",
  value: StorageSamples,
  limits: () => smallLimits(7 * DAY),
};
