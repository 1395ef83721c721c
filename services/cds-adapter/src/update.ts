import {
  attachAgreement,
  type Channel,
  type Consent,
  currentConsent,
  entityVersion,
  type Order,
  type RoutedEnvelope,
  type StoreAgreement,
  type ValidatedProfile,
  type Version,
} from "@cartwire/contracts";

export type Fields = Record<string, unknown>;

/** One event's contribution to a record. */
export interface Update {
  head: RoutedEnvelope;
  kind: "customers" | "orders";
  /** Absent for an event that brings only consent. */
  version?: Version;
  fields: Fields;
  consent?: Consent;
  agreements: StoreAgreement[];
}

export function orderUpdate(head: RoutedEnvelope, order: Order): Update {
  return { head, kind: "orders", version: entityVersion(order, head), fields: order, agreements: [] };
}

export function profileUpdate(
  head: RoutedEnvelope,
  { customer, consent, agreements }: ValidatedProfile,
): Update {
  const { email_marketing_consent, sms_marketing_consent, ...fields } = customer;
  const version = head.event === "customer.consent_updated" ? undefined : entityVersion(customer, head);
  return { head, kind: "customers", version, fields, consent, agreements };
}

/** Consent as all events together have it, and not as any one payload had it. Null is unknown. */
export function consentFields(consent: Consent | undefined, agreements: StoreAgreement[]): Fields {
  if (!consent) return { agreements: [] };
  const stateOf = (channel: Channel): Fields | null => {
    const current = currentConsent(consent, channel);
    return current
      ? { state: current.accepted ? "subscribed" : "not_subscribed", consent_updated_at: current.at }
      : null;
  };
  return {
    email_marketing_consent: stateOf("email"),
    sms_marketing_consent: stateOf("sms"),
    agreements: agreements.map((agreement) => ({
      businessId: agreement.businessId,
      revisionId: agreement.revisionId,
      consentAccepted: attachAgreement(agreement, consent).ConsentAcceptedInd,
      consentDescription: agreement.description,
      mandatory: agreement.mandatory,
    })),
  };
}
