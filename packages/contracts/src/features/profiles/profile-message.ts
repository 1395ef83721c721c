import { z } from "zod";

const label = z.string().trim().min(1).max(255);

/** What the profile adapter takes from outside publishers. Other keys are ignored. */
export const ProfileMessage = z.object({
  operation: z.enum(["CREATE", "UPDATE"]),
  acceptLanguage: label.nullish(),
  programCode: label.nullish(),
  brandOrgCode: label,
  accountSource: label,
  sourceAccountNumber: label,
  profileData: z.record(z.string(), z.unknown()).describe("The profile, in the CDP's names."),
  correlationId: z.string().max(255).nullish(),
});
export type ProfileMessage = z.infer<typeof ProfileMessage>;
