import {
  type Actito,
  type BucketSpec,
  Consent,
  DAY,
  ledgerLimits,
  Newest,
  type Statement,
  smallLimits,
  Tracking,
} from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";
import type { Records } from "./mapping.ts";
import type { Row } from "./tables.ts";

/** Of a profile, an order or a cart. */
const Known = z
  .object({
    newest: Newest,
    /** Until its last staged change has been imported, newer ones must follow it the same way. */
    stagedSeq: z.number(),
    exists: z.boolean(),
    consent: Consent,
    /** The consent that Actito has been told, or has told us. */
    told: z.object({ accepted: z.boolean(), at: z.string() }),
    /** An imported opt-in comes back by the webhook without our name on it. */
    awaitsEcho: z.boolean(),
  })
  .partial();
export type Known = z.infer<typeof Known>;

export const KNOWN: BucketSpec<Known> = {
  name: "actito_records",
  description: "What Actito has of each profile, order and cart, under keyed hashes.",
  value: Known,
  limits: ledgerLimits,
};

export function profileKeyOf({ keys }: Context, destination: Actito, value: string): string {
  return keys.hash(destination.id, "profile", value);
}

const Cursor = z.object({
  doneThrough: z.number(),
  notBefore: z.number(),
  /** When each table was imported into, in the last day. */
  uploads: z.record(z.string(), z.array(z.number())),
  open: z.object({ throughSeq: z.number(), executions: z.record(z.string(), z.string()) }).optional(),
});
export type Cursor = z.infer<typeof Cursor>;

export const CURSORS: BucketSpec<Cursor> = {
  name: "actito_batches",
  description: "How far each destination's staged changes have been imported.",
  value: Cursor,
  limits: () => smallLimits(400 * DAY),
};

/** What one event has to tell Actito, whichever way it goes. */
export interface Change {
  profile: Row;
  /** False for an order's buyer, who is created if unknown, and otherwise left alone. */
  overwrite: boolean;
  consent?: Pick<Statement, "accepted" | "at">;
  /** Whether a profile that has to be created is subscribed. */
  subscribed: boolean;
  records: Records;
}

/** The body is the event, for a dead letter. */
export const StagedChange = Tracking.extend({ change: z.custom<Change>() });
