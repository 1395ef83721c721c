import { type BucketSpec, Consent, ledgerLimits, Newest } from "@cartwire/contracts";
import { z } from "zod";

export const CdsRecord = z.object({
  newest: Newest.optional(),
  consent: Consent.optional(),
  consentSent: z.string().optional(),
  /** A keyed hash of the email under which the last version was written. */
  emailHash: z.string().optional(),
});
export type CdsRecord = z.infer<typeof CdsRecord>;

export const CDS_RECORDS: BucketSpec<CdsRecord> = {
  name: "cds_records",
  description: "The version and consent of each customer and order as the CDS has them.",
  value: CdsRecord,
  limits: ledgerLimits,
};
