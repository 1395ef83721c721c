import { z } from "zod";
import { JobRecord } from "../messages/job.ts";
import { QueueHealth, WorkHealth } from "../messages/trail.ts";
import type { Settings } from "../settings.ts";
import { DAY } from "../time.ts";
import { type Limits, MEBIBYTE, sizedBy } from "./streams.ts";

// The buckets that every service has a part in. A feature declares those that others may read, and a service its own.

export interface StoreSpec {
  name: string;
  description: string;
  limits(settings: Settings): Limits;
}

export interface BucketSpec<Value> extends StoreSpec {
  value: z.ZodType<Value>;
}

/** A bucket with personal data, which an erasure may search. Each key starts with `{store}.{digest of the customer's id}`. */
export interface PersonalView<Value> extends BucketSpec<Value> {
  /** The service that erases from it. */
  owner: string;
}

/** For a bucket with a record per store or per queue. */
export function smallLimits(maxAgeMs: number): Limits {
  return { maxBytes: 1024 * MEBIBYTE, headroomBytes: 16 * MEBIBYTE, maxAgeMs };
}

/** For a bucket with a record per order or customer that holds no personal data. It outlasts late edits. */
export function ledgerLimits(settings: Settings): Limits {
  return { ...sizedBy("CARTWIRE_STATE_MB", settings), maxAgeMs: 400 * DAY, perEntity: true };
}

/** For a bucket with a record per customer that holds personal data. */
export function personalLimits(settings: Settings): Limits {
  return { ...ledgerLimits(settings), maxAgeMs: settings.CARTWIRE_RETENTION_DAYS * DAY };
}

export const TOKENS: BucketSpec<string> = {
  name: "tokens",
  description: "Partners' access tokens, encrypted, so that all replicas use one.",
  value: z.string(),
  limits: () => smallLimits(7 * DAY),
};

/** Goes up with every change that an older release could misread. */
export const FORMAT_VERSION = 2;

export const FORMAT: BucketSpec<number> = {
  name: "format",
  description: "The format version of everything that is stored.",
  value: z.number(),
  limits: () => smallLimits(0),
};

export const KEYS: BucketSpec<string> = {
  name: "keys",
  description: "The key of all keyed hashes, encrypted.",
  value: z.string(),
  limits: () => smallLimits(0),
};

export const ERASED: BucketSpec<string> = {
  name: "erased",
  description: "When each person or shop was erased, under keyed hashes.",
  value: z.string(),
  limits: () => smallLimits(0),
};

export const CATALOG: BucketSpec<Record<string, unknown>> = {
  name: "catalog",
  value: z.record(z.string(), z.unknown()),
  description: "The configuration; with MongoDB, a copy to start from while MongoDB is down.",
  limits: () => smallLimits(0),
};

export const LEASES: BucketSpec<string> = {
  name: "leases",
  description: "Which process may work on a store or a customer right now.",
  value: z.string(),
  limits: (settings) => smallLimits(settings.CARTWIRE_LEASE_MS),
};

export const MARKS: BucketSpec<true> = {
  name: "marks",
  description: "What must happen only once among replicas, such as one alert or one 400.",
  value: z.literal(true),
  limits: () => smallLimits(2 * DAY),
};

export const TURNS: BucketSpec<number> = {
  name: "turns",
  description: "When each rate-limited destination may next be called.",
  value: z.number(),
  limits: () => smallLimits(DAY),
};

export const JOBS: BucketSpec<JobRecord> = {
  name: "jobs",
  description: "Progress and result of each command that a service runs.",
  value: JobRecord,
  limits: () => smallLimits(DAY),
};

export const QUEUE_HEALTH: BucketSpec<QueueHealth> = {
  name: "queue_health",
  description: "Breaker state, last success and last error of each queue.",
  value: QueueHealth,
  limits: () => smallLimits(30 * DAY),
};

export const WORK_HEALTH: BucketSpec<WorkHealth> = {
  name: "work_health",
  description:
    "How the last attempts have gone at each `export.{destination}.{store}`, `batch.{destination}` and `poll.{job}.{store}`.",
  value: WorkHealth,
  limits: () => smallLimits(30 * DAY),
};
