import { z } from "zod";
import { Consent } from "../entities/consent.ts";
import { CustomerVersions } from "../entities/customer-versions.ts";
import { type BucketSpec, ledgerLimits, personalLimits } from "./buckets.ts";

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

export const KNOWN_CUSTOMERS: BucketSpec<CustomerVersions> = {
  name: "known_customers",
  description: "Each customer's newest fields and former addresses, under `{store}.{digest of the id}`.",
  value: CustomerVersions,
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

export const REMINDED_CARTS: BucketSpec<string> = {
  name: "reminded_carts",
  description: "Which checkout has each cart's one reminder at each destination.",
  value: z.string(),
  limits: ledgerLimits,
};

/** A store by both of its names, so that it stays the same store when one of them changes. */
export const Owner = z.object({ id: z.string(), domain: z.string() });
export type Owner = z.infer<typeof Owner>;

export function ownerOf({ id, domain }: Owner): Owner {
  return { id, domain };
}

export function isSameStore(a: Owner, b: Owner): boolean {
  return a.id === b.id || a.domain === b.domain;
}

/** `true` is format 1, which handed on one version and no other. */
const Triggered = z.union([
  z.literal(true),
  z.object({
    owner: Owner.optional(),
    /** The newest version of the order that has been handed on, or that has ended it. */
    version: z.string().optional(),
    /** The newest that has been seen before the journey fired. */
    newest: z.string().optional(),
    /** A digest of what was handed on. */
    handedOn: z.string().optional(),
    /** A sign-up that had no address yet. */
    awaitsEmail: z.boolean().optional(),
    /** When that was. The address can come long after the customer's record has aged out. */
    signedUpAt: z.string().optional(),
  }),
]);
export type Triggered = z.infer<typeof Triggered>;

/** The ims writes it. */
export const TRIGGERED: BucketSpec<Triggered> = {
  name: "ims_triggered",
  description: "The sign-ups and orders that have been handed to Marketing Cloud's queue.",
  value: Triggered,
  limits: ledgerLimits,
};

/** The sfmc-adapter writes it. */
export const FIRED: BucketSpec<string> = {
  name: "fired_journeys",
  description: "When each sign-up, order and checkout had its journey fired, and which one a checkout took.",
  value: z.string(),
  limits: ledgerLimits,
};
