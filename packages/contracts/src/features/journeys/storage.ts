import { z } from "zod";
import { Owner } from "../../entities/owner.ts";
import { type BucketSpec, ledgerLimits } from "../../storage/buckets.ts";
import { MEBIBYTE, type StreamSpec } from "../../storage/streams.ts";
import { DAY } from "../../time.ts";

/** `true` is format 1, which handed on one version and no other. */
const Triggered = z.union([
  z.literal(true),
  z.object({
    owner: Owner.optional(),
    /** The newest version of the order that has been handed on, or that has ended it. */
    version: z.string().optional(),
    /** The newest that has been seen before the journey fired. */
    newest: z.string().optional(),
    /** A digest of what was handed on. */
    handedOn: z.string().optional(),
    /** A sign-up that had no address yet. */
    awaitsEmail: z.boolean().optional(),
    /** When that was. The address can come long after the customer's record has aged out. */
    signedUpAt: z.string().optional(),
  }),
]);
export type Triggered = z.infer<typeof Triggered>;

/** The ims writes it. */
export const TRIGGERED: BucketSpec<Triggered> = {
  name: "ims_triggered",
  description: "The sign-ups and orders that have been handed to Marketing Cloud's queue.",
  value: Triggered,
  limits: ledgerLimits,
};

/** The sfmc-adapter writes it. */
export const FIRED: BucketSpec<string> = {
  name: "fired_journeys",
  description: "When each sign-up, order and checkout had its journey fired, and which one a checkout took.",
  value: z.string(),
  limits: ledgerLimits,
};

export const TRACE_EVENTS: StreamSpec = {
  name: "TRACE_EVENTS",
  prefix: "cartwire.trace",
  description: "Start and end of each instant message that has a `traceId`, under `ims`.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: () => ({ maxBytes: 64 * MEBIBYTE, maxAgeMs: 7 * DAY }),
};
