import { z } from "zod";
import { httpOptions, line, seconds, toggle, url } from "./fields.ts";

const businessId = line("The document's business id in LDS.", "ST-TC-FR-fr-Acme-a");

export const StoreAgreement = z.strictObject({
  businessId,
  revisionId: line("The revision of it that customers see."),
  description: line("Goes into `ConsentDesc`.").optional(),
  mandatory: toggle("Whether a profile is valid only with it accepted.", false),
  acceptedWhen: z.enum(["always", "emailConsent", "smsConsent"]).describe("When it counts as accepted."),
});
export type StoreAgreement = z.infer<typeof StoreAgreement>;

export const AgreementRules = z.strictObject({
  ldsUrl: url("The legal document service, LDS. Without it no revision is checked.").optional(),
  refuseUnknownSources: z
    .boolean()
    .optional()
    .describe(
      "The endpoint refuses an account source that the configuration does not name. `init` turns it on.",
    ),
  accountSources: z
    .array(
      z.strictObject({
        accountSource: line("An account source of customers."),
        required: z
          .array(z.strictObject({ businessId, mandatory: toggle("What its `MandatoryInd` must be.", false) }))
          .max(100)
          .describe("A list of the agreements that each of its profiles must carry."),
      }),
    )
    .max(5000)
    .default([])
    .describe("A list of what is required, by account source."),
  cacheSeconds: seconds("How long a revision that LDS has confirmed is remembered.", 3600),
  ...httpOptions,
});
export type AgreementRules = z.infer<typeof AgreementRules>;
