import {
  type BucketSpec,
  DAY,
  ledgerLimits,
  Progress,
  type Statement,
  smallLimits,
  Tracking,
  UploadProgress,
} from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import type { Context } from "@cartwire/runtime";
import type { Reminder } from "@cartwire/shoppers";
import { z } from "zod";
import type { Records } from "./mapping.ts";
import type { Row } from "./tables.ts";

/** A profile's subscription as far as we know it, since Actito shows no date for one. */
const Told = z.object({
  accepted: z.boolean(),
  at: z.string(),
  /** Whose opt-ins stand, or whose opt-out: customers of stores, or Actito itself. Absent in format 1. */
  givers: z.array(z.string()).optional(),
  /** The person's last opt-out, from anywhere. Empty if it is only unsubscribed because no opt-in stands. */
  refusedAt: z.string().optional(),
  /** The opt-in was too old to be stated, and holds only if the profile was new. */
  unstated: z.boolean().optional(),
});
export type Told = z.infer<typeof Told>;

/** What decides a profile's `moreSubscriptions`, beside `Told`. */
const Others = z
  .object({
    /** The last choice in Actito, by the subscription's name in lower case. */
    chosen: z.record(z.string(), z.object({ accepted: z.boolean(), at: z.string() })),
    /** The last opt-in in a shop, which is for them all. */
    optedInAt: z.string(),
  })
  .partial();
export type Others = z.infer<typeof Others>;

/** Of a profile, a customer, an order or a cart. */
const Known = Progress.extend({
  /** Until its last staged change has been imported, newer ones must follow it the same way. */
  stagedSeq: z.number(),
  exists: z.boolean(),
  /** The consent that Actito has been told, or has told us. */
  told: Told,
  /** An imported opt-in comes back by the webhook without our name on it. */
  awaitsEcho: z.boolean(),
  others: Others,
  /** Like `awaitsEcho`, by name. */
  othersAwaitEcho: z.array(z.string()),
  /** The last staged consent, if it is an opt-in to the other subscriptions too. Otherwise 0. */
  optInSeq: z.number(),
  /** Of a customer: the keys of the profiles that they have, and of those that they have left. */
  profiles: z.array(z.string()),
  left: z.array(z.string()),
}).partial();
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

/** The key of a customer's record, which also names them as the giver of an opt-in. */
export function giverOf({ keys }: Context, destination: Actito, store: string, customerId: string): string {
  return keys.hash(destination.id, store, "customer", customerId);
}

const Cursor = z.object({
  doneThrough: z.number(),
  notBefore: z.number(),
  /** When each table was imported into, in the last day. */
  uploads: z.record(z.string(), z.array(z.number())),
  open: z
    .object({
      throughSeq: z.number(),
      executions: z.record(z.string(), z.string()),
      upload: UploadProgress.optional(),
    })
    .optional(),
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
  /** The other subscriptions that the person has left in Actito. */
  declined?: string[];
  /** It only takes a consent back, and creates no profile for that. */
  onlyIfHeld?: boolean;
  records: Records;
  /** A cart's row starts a reminder, so it is judged again when its batch is cut. */
  reminder?: Reminder;
}

/** The body is the event, for a dead letter. */
export const StagedChange = Tracking.extend({ change: z.custom<Change>() });
