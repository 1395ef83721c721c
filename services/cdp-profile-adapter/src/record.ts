import {
  type BucketSpec,
  type CdpProfile,
  Consent,
  HOUR,
  ledgerLimits,
  Newest,
  SECOND,
} from "@cartwire/contracts";
import { z } from "zod";

/** What the adapter knows of one customer in one CDP. */
export const ProfileRecord = z.object({
  newest: Newest.optional(),
  consent: Consent,
  /** By channel, the stamp of the consent that the CDP has confirmed. */
  consentSent: z.record(z.string(), z.string()),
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
  description: "The version and consent of each customer as the CDP has them.",
  value: ProfileRecord,
  limits: ledgerLimits,
};

/**
 * Whether the search may be behind our last write, given the digest of what it found. Acting on it would make a
 * second profile, or send old values back. A profile that stays away is taken for deleted in the end.
 */
export function searchLags(
  { write }: ProfileRecord,
  found: string | undefined,
  destination: CdpProfile,
  now: number,
): boolean {
  if (!write) return false;
  const lagMs = destination.searchLagSeconds * SECOND;
  if (found !== undefined) return write.confirmed && found === write.replaced && now < write.at + lagMs;
  const exists = write.confirmed || write.replaced !== undefined;
  return now < write.at + (exists ? Math.max(lagMs, HOUR) : lagMs + destination.timeoutSeconds * SECOND);
}
