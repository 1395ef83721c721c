import { z } from "zod";
import { Consent } from "../../entities/consent.ts";
import { CustomerVersions } from "../../entities/customer-versions.ts";
import { type BucketSpec, ledgerLimits, type PersonalView, personalLimits } from "../../storage/buckets.ts";

// What is known about shoppers, for whoever is about to send something. The router writes the first five: it sees
// every event, routed or not, and no partner's outage holds it up. Every key holds the store.

/** Its first event was history, so it is never mailed about. */
const history = z.boolean().optional();

export const KnownConsent = Consent.extend({ history });
export type KnownConsent = z.infer<typeof KnownConsent>;

export const KNOWN_CONSENT: BucketSpec<KnownConsent> = {
  name: "known_consent",
  description: "Each customer's latest consent, which most of their events do not carry.",
  value: KnownConsent,
  limits: ledgerLimits,
};

export const KNOWN_CUSTOMERS: PersonalView<CustomerVersions> = {
  name: "known_customers",
  description: "Each customer's newest fields and former addresses, under `{store}.{digest of the id}`.",
  value: CustomerVersions,
  owner: "router",
  limits: personalLimits,
};

const KnownAddress = z.object({ customer: z.string(), at: z.string(), left: z.boolean().optional() });
export type KnownAddress = z.infer<typeof KnownAddress>;

export const KNOWN_ADDRESSES: BucketSpec<KnownAddress> = {
  name: "known_addresses",
  description: "Whose consent holds for each email address, under keyed hashes, for a guest's checkout.",
  value: KnownAddress,
  limits: ledgerLimits,
};

const KnownOrder = z.object({ history, endedAt: z.string().optional() });
export type KnownOrder = z.infer<typeof KnownOrder>;

export const KNOWN_ORDERS: BucketSpec<KnownOrder> = {
  name: "known_orders",
  description: "Whether each order is history, and when it was cancelled, refunded or voided.",
  value: KnownOrder,
  limits: ledgerLimits,
};

export const ORDERED_CHECKOUTS: BucketSpec<string> = {
  name: "ordered_checkouts",
  description: "When each checkout, cart and person last became an order, under keyed hashes.",
  value: z.string(),
  limits: personalLimits,
};

/** Each type of destination has its own, which belongs to the service that sends to that type. */
export function remindedCarts(type: string): BucketSpec<string> {
  return {
    name: `reminded_carts_${type}`,
    description: "Which checkout has each cart's one reminder at each destination.",
    value: z.string(),
    limits: ledgerLimits,
  };
}

/** What it takes to know a customer as they are now. */
export const CUSTOMER_VIEWS = [KNOWN_CONSENT, KNOWN_CUSTOMERS];

/** What it takes to judge a reminder. */
export const REMINDER_VIEWS = [...CUSTOMER_VIEWS, KNOWN_ADDRESSES, ORDERED_CHECKOUTS];
