import { z } from "zod";
import { StoreAgreement } from "../../config/agreements.ts";
import { type Channel, Consent } from "../../entities/consent.ts";
import { Customer } from "../../entities/customer.ts";
import { currentConsent } from "../../entities/latest-word.ts";

/** A customer event that has passed the agreements-validator. */
export const ValidatedProfile = z.object({
  customer: Customer,
  /** From this event and all earlier ones. */
  consent: Consent,
  /** The store's agreements as they were validated. */
  agreements: z.array(StoreAgreement),
});
export type ValidatedProfile = z.infer<typeof ValidatedProfile>;

const label = z.string().min(1).max(255);

/** An agreement under the names that the CDP and the validator's API use. */
export const Agreement = z.object({
  BusinessId: label,
  RevisionId: label,
  ConsentAcceptedInd: z.boolean(),
  ConsentDesc: z.string().max(2000).nullish(),
  MandatoryInd: z.boolean(),
});
export type Agreement = z.infer<typeof Agreement>;

export function channelOf({ acceptedWhen }: StoreAgreement): Channel | undefined {
  return ({ always: undefined, emailConsent: "email", smsConsent: "sms" } as const)[acceptedWhen];
}

/** Unknown consent is not acceptance. */
export function attachAgreement(agreement: StoreAgreement, consent: Consent): Agreement {
  const channel = channelOf(agreement);
  return {
    BusinessId: agreement.businessId,
    RevisionId: agreement.revisionId,
    ConsentAcceptedInd: channel ? currentConsent(consent, channel)?.accepted === true : true,
    ConsentDesc: agreement.description,
    MandatoryInd: agreement.mandatory,
  };
}
