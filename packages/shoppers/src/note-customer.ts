import {
  addVersion,
  type Cause,
  CHANNELS,
  type Channel,
  type Consent,
  Customer,
  type CustomerVersions,
  compiled,
  consentIn,
  contractById,
  currentConsent,
  destinationsFor,
  type Envelope,
  formerEmails,
  isWithdrawal,
  joinConsent,
  newestVersion,
  type Store,
  seenAt,
} from "@cartwire/contracts";
import { KNOWN_ADDRESSES, KNOWN_CONSENT, KNOWN_CUSTOMERS } from "@cartwire/contracts/shoppers";
import type { Context } from "@cartwire/runtime";
import { addressKey, customerKey, entityKey, phoneHash } from "./keys.ts";
import { remember } from "./remember.ts";

interface Noted {
  consent: Consent;
  /** The channels on which the event takes back a consent. */
  withdrawn: Channel[];
}

/** A webhook gets each event as it is, so a store that has only those keeps no copy of its customers. */
function needsFields({ config: { current } }: Context, store: Store): boolean {
  return current.routes.some(
    ({ to, stores, events }) =>
      (stores?.includes(store.id) ?? true) &&
      events.some((pattern) => pattern.startsWith("customer.")) &&
      !contractById(current, to).takesJson,
  );
}

/** Joins a customer event into what is known. Every order of arrival leaves the same records. */
export async function noteCustomer(
  context: Context,
  store: Store,
  head: Envelope & Cause,
  entity: Customer,
): Promise<Noted> {
  // As an adapter will read it, so that both give it the same version.
  const customer = compiled(Customer).parse(entity);
  const news = consentIn(customer, head, (phone) => phoneHash(context, phone));
  const reminds = destinationsFor(context.config.current.routes, store.id, "checkout.abandoned").length > 0;

  let before: Consent | undefined;
  const [consent, versions] = await Promise.all([
    remember(context, KNOWN_CONSENT, entityKey(store.id, customer.id), (known) => {
      before = known;
      return {
        ...joinConsent(known, news),
        history: known ? known.history : head.origin === "backfill" || undefined,
      };
    }),
    reminds || needsFields(context, store)
      ? remember(context, KNOWN_CUSTOMERS, customerKey(store.id, customer.id), (known) =>
          addVersion(known, customer, head),
        )
      : undefined,
  ]);
  if (reminds && versions && currentConsent(consent, "email"))
    await noteAddresses(context, store.id, customer.id, versions, seenAt(customer, head));

  const withdrawn = CHANNELS.filter((channel) => {
    const [was, is] = [before && currentConsent(before, channel), currentConsent(consent, channel)];
    const { dated, undated } = news[channel];
    const saysNo = [dated, undated].some((statement) => statement?.accepted === false);
    return (was?.accepted && !is?.accepted) || (saysNo && isWithdrawal(is));
  });
  return { consent, withdrawn };
}

/** An address that two customers have had belongs to the one who has it now. */
async function noteAddresses(
  context: Context,
  store: string,
  id: string,
  versions: CustomerVersions,
  seen: string,
): Promise<void> {
  const [customer, former] = [entityKey(store, id), formerEmails(versions)];
  const at = newestVersion(versions)?.split(" ")[0] ?? seen;
  for (const { email } of versions.emails) {
    const left = former.includes(email) || undefined;
    await remember(context, KNOWN_ADDRESSES, addressKey(context, store, email), (known) => {
      if (known?.customer === customer) return known.left === left ? known : { customer, at, left };
      return known && (left || (!known.left && known.at > at)) ? known : { customer, at, left };
    });
  }
}
