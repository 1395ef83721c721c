import { z } from "zod";
import { httpOptions, line, seconds, toggle, url } from "./fields.ts";

const businessId = line(
  "The legal document service, LDS, knows the document by this business id.",
  "ST-TC-FR-fr-Acme-a",
);

export const StoreAgreement = z.strictObject({
  businessId,
  revisionId: line("Customers see this revision of the document."),
  description: line("This text is sent as the agreement's `ConsentDesc`.").optional(),
  mandatory: toggle("If this is true, a profile is valid only when the agreement is accepted.", false),
  acceptedWhen: z
    .enum(["always", "emailConsent", "smsConsent"])
    .describe("The agreement counts as accepted always, or while the customer gives the named consent."),
});
export type StoreAgreement = z.infer<typeof StoreAgreement>;

export const AgreementRules = z.strictObject({
  ldsUrl: url(
    "The legal document service, LDS, is at this URL. Without it, no revision is checked.",
  ).optional(),
  refuseUnknownSources: z
    .boolean()
    .optional()
    .describe(
      "The validator's endpoint refuses an account source that the configuration does not name. `cartwire init` turns this on.",
    ),
  accountSources: z
    .array(
      z.strictObject({
        accountSource: line("The entry applies to the customers of this account source."),
        required: z
          .array(
            z.strictObject({
              businessId,
              mandatory: toggle("The agreement's `MandatoryInd` must have this value.", false),
            }),
          )
          .max(100)
          .describe("Each profile must carry the agreements in this list."),
      }),
    )
    .max(5000)
    .default([])
    .describe("This list says which agreements each account source requires."),
  cacheSeconds: seconds("A revision that LDS has confirmed is remembered for this many seconds.", 3600),
  ...httpOptions,
});
export type AgreementRules = z.infer<typeof AgreementRules>;
