import { Customer, MarketingConsent, values } from "@cartwire/contracts";
import { z } from "zod";

const { flag, id, text, time } = values;

/** Shopify keeps no customer without a name, an email or a phone, so one who shows none has been redacted. */
function isRedacted({ email, phone, first_name, last_name }: Customer): boolean {
  return [email, phone, first_name, last_name].every((value) => value === null);
}

export const CustomerPayload = Customer.extend({
  accepts_marketing: flag,
  accepts_marketing_updated_at: time,
}).transform(({ accepts_marketing, accepts_marketing_updated_at, ...customer }): Customer => {
  if (!customer.email_marketing_consent && typeof accepts_marketing === "boolean") {
    const state = accepts_marketing ? "subscribed" : "not_subscribed";
    customer.email_marketing_consent = { state, consent_updated_at: accepts_marketing_updated_at };
  }
  if (!isRedacted(customer)) return customer;
  const { email, phone, first_name, last_name, addresses, default_address, ...visible } = customer;
  return visible;
});

/** Of a deleted customer, only the address matters: it tells where their consent is still held. */
export const DeletedCustomerPayload = z
  .object({ id, email: values.extra(text) })
  .transform(({ id, email }): Customer => ({ id, email: email || undefined }));

/** A merge deletes one of its two customers. */
export const MergePayload = z
  .object({
    admin_graphql_api_customer_deleted_id: z.string().regex(/\/\d{1,30}$/, "must be a customer's GID"),
  })
  .transform((merge): Customer => ({ id: merge.admin_graphql_api_customer_deleted_id.replace(/.*\//s, "") }));

// These topics announce consent and nothing else, so a blank address in them is not a removal.

export const EmailConsentPayload = z
  .object({ customer_id: id, email_address: text, email_marketing_consent: MarketingConsent.nullable() })
  .transform(({ customer_id, email_address, email_marketing_consent }): Customer => {
    return { id: customer_id, email: email_address || undefined, email_marketing_consent };
  });

export const SmsConsentPayload = z
  .object({ id, phone: text, sms_marketing_consent: MarketingConsent.nullable() })
  .transform((payload): Customer => ({ ...payload, phone: payload.phone || undefined }));
