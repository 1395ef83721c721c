import {
  addVersion,
  type Cause,
  type Checkout,
  type Consent,
  type Customer,
  type CustomerVersions,
  consentIn,
  currentConsent,
  entityVersion,
  formerEmails,
  type Held,
  isNeverAsked,
  isVersion,
  joinConsent,
  latestOf,
  mergedCustomer,
  newestVersion,
  normalEmail,
} from "@cartwire/contracts";
import {
  KNOWN_ADDRESSES,
  KNOWN_CONSENT,
  KNOWN_CUSTOMERS,
  type KnownConsent,
} from "@cartwire/contracts/shoppers";
import type { Context } from "@cartwire/runtime";
import { addressKey, customerKey, entityKey, phoneHash } from "./keys.ts";
import { recall } from "./remember.ts";

/** A customer as all events together have them, at the moment of asking. */
export interface KnownCustomer {
  customer: Customer;
  versions: CustomerVersions;
  consent: Consent;
  /** The addresses that they have left, in lower case. */
  formerEmails: string[];
  /** The number that gave the SMS opt-in that stands, if it is still known. */
  smsNumber?: string;
}

export function knowConsent(context: Context, store: string, id: string): Promise<KnownConsent | undefined> {
  return recall(context, KNOWN_CONSENT, entityKey(store, id));
}

/** The `consent` of `knowCustomer`, for those who need no more. */
export async function consentWith(
  context: Context,
  head: Cause & { store: string },
  event: Customer,
): Promise<Consent> {
  const known = await knowConsent(context, head.store, event.id);
  return joinConsent(
    known,
    consentIn(event, head, (phone) => phoneHash(context, phone)),
  );
}

/** The event in hand is joined in, because it may have outlived the records, or be older than they are. */
export async function knowCustomer(
  context: Context,
  head: Cause & { store: string },
  event: Customer,
): Promise<KnownCustomer> {
  const [consent, stored] = await Promise.all([
    consentWith(context, head, event),
    recall(context, KNOWN_CUSTOMERS, customerKey(head.store, event.id)),
  ]);
  const hashOf = (phone: string): string => phoneHash(context, phone);
  const isCovered = stored && isVersion(head) && (newestVersion(stored) ?? "") >= entityVersion(event, head);
  const versions = isCovered ? stored : addVersion(stored, event, head);
  const customer = mergedCustomer(versions, event.id);

  const sms = currentConsent(consent, "sms");
  const smsNumber = [customer.phone, ...versions.numbers].find(
    (phone) => sms?.accepted && phone && (sms.number ?? hashOf(phone)) === hashOf(phone),
  );
  return {
    customer,
    versions,
    consent,
    formerEmails: formerEmails(versions),
    smsNumber: smsNumber ?? undefined,
  };
}

/** Where a sign-up's welcome goes, and to what name. Undefined once the record has aged out. */
export async function newestContact(
  context: Context,
  store: string,
  id: string,
): Promise<Customer | undefined> {
  const versions = await recall(context, KNOWN_CUSTOMERS, customerKey(store, id));
  return versions && newestVersion(versions) ? mergedCustomer(versions, id) : undefined;
}

/**
 * The newest email consent that is known for a checkout's shopper, from the shop or from `elsewhere`. The
 * checkout's own copy has no date, and counts only where nothing else is known.
 */
export async function acceptsMarketing(
  context: Context,
  store: string,
  checkout: Checkout,
  elsewhere?: Held,
): Promise<Checkout["buyer_accepts_marketing"]> {
  const email = normalEmail(checkout.email || checkout.customer?.email);
  const address = email
    ? await recall(context, KNOWN_ADDRESSES, addressKey(context, store, email))
    : undefined;
  if (address?.left) return false;

  const words: Held[] = elsewhere ? [elsewhere] : [];
  const customerId = checkout.customer?.id;
  for (const key of new Set([customerId && entityKey(store, customerId), address?.customer])) {
    const consent = key ? await recall(context, KNOWN_CONSENT, key) : undefined;
    const word = consent && currentConsent(consent, "email");
    // A lapse ends only the opt-in that it names, and yields to any later one.
    if (word && !isNeverAsked(word)) words.push({ accepted: word.accepted, at: word.ends ?? word.at });
  }
  const newest = latestOf(words);
  return newest ? newest.accepted : checkout.buyer_accepts_marketing;
}
