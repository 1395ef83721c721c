import { z } from "zod";
import { Consent } from "../../entities/consent.ts";
import { Progress } from "../../entities/customer-versions.ts";
import { Owner } from "../../entities/owner.ts";
import { type BucketSpec, ledgerLimits, type PersonalView, personalLimits } from "../../storage/buckets.ts";

/** What is known of one account number in one CDP. The cdp-profile-adapter writes it. */
export const ProfileRecord = Progress.extend({
  /** The store whose customer has this number. */
  owner: Owner.optional(),
  consent: Consent,
  /** By channel, the stamp of the consent that the CDP has confirmed. */
  consentSent: z.record(z.string(), z.string()),
  /** For outside publishers: by a digest of each field or entry, the message that last set it. */
  published: z.record(z.string(), z.string()).optional(),
  /** The CDP has not confirmed all of `published`. */
  unsent: z.boolean().optional(),
  /** The last write, noted before it is made. */
  write: z
    .object({
      at: z.number(),
      confirmed: z.boolean(),
      /** A digest of the profile that it replaced; absent for a create. */
      replaced: z.string().optional(),
    })
    .optional(),
});
export type ProfileRecord = z.infer<typeof ProfileRecord>;

export const PROFILE_RECORDS: BucketSpec<ProfileRecord> = {
  name: "cdp_profiles",
  description: "The store, version and consent of each customer as the CDP has them.",
  value: ProfileRecord,
  limits: ledgerLimits,
};

export const CDS_PROFILES: PersonalView<Record<string, unknown>> = {
  name: "cds_profiles",
  description:
    "Each customer's latest fields under `{store}.{digest of the id}.{destination}`, for whole CDS versions.",
  value: z.record(z.string(), z.unknown()),
  owner: "cds-adapter",
  limits: personalLimits,
};
