import {
  addVersion,
  type Customer,
  consentIn,
  currentConsent,
  mergedCustomer,
  type RoutedEnvelope,
} from "@cartwire/contracts";
import type { ProfileUpdate } from "./profile-update.ts";

export type FirstUpdate = Pick<
  ProfileUpdate,
  "known" | "consent" | "says" | "due" | "bringsFields" | "withdrawalOnly"
>;

/** What an event would have for a partner if nothing else were known of its customer, as in a preview. */
export function firstUpdate(head: RoutedEnvelope, event: Customer): FirstUpdate {
  const [versions, consent] = [addVersion(undefined, event, head), consentIn(event, head)];
  const customer = mergedCustomer(versions, event.id);
  const [email, sms] = [currentConsent(consent, "email"), currentConsent(consent, "sms")];
  const smsNumber = (sms?.accepted && customer.phone) || undefined;
  return {
    known: { customer, versions, consent, formerEmails: [], smsNumber },
    consent,
    says: { email: { word: email, fresh: true }, sms: { word: sms, fresh: true } },
    due: new Set(Object.keys(customer)),
    bringsFields: true,
    withdrawalOnly: head.event === "customer.deleted",
  };
}
