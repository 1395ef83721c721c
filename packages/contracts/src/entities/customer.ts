import { z } from "zod";
import { Address } from "./address.ts";
import { extra, flag, id, text, time } from "./values.ts";

export const MarketingConsent = z.object({
  state: text,
  opt_in_level: extra(text),
  consent_updated_at: time,
});
export type MarketingConsent = z.infer<typeof MarketingConsent>;

const CustomerAddress = Address.extend({ default: extra(flag) });

/**
 * What one payload says about a customer. A field that is absent says nothing, and null says that there is
 * none. A consent event is a customer with little but an id and that consent.
 */
export const Customer = z.object({
  id,
  created_at: time,
  updated_at: time,
  email: text,
  first_name: text,
  last_name: text,
  phone: text,
  state: extra(text),
  verified_email: extra(flag),
  tags: extra(text),
  addresses: z.array(CustomerAddress).max(1000).nullish(),
  default_address: CustomerAddress.nullish(),
  email_marketing_consent: MarketingConsent.nullish(),
  sms_marketing_consent: MarketingConsent.nullish(),
});
export type Customer = z.infer<typeof Customer>;

/** The last eight, which are the same with a country code and with a national prefix. */
export function phoneDigits(phone: string): string {
  return phone.replace(/\D/g, "").slice(-8);
}

export function samePhone(a: string | null | undefined, b: string): boolean {
  return phoneDigits(a ?? "") === phoneDigits(b);
}

export function sourceAccountNumber({ brandOrgCode }: { brandOrgCode: string }, customerId: string): string {
  return `${brandOrgCode}_${customerId}`;
}
