import { type Entry, HeldConsent, type Profile, storeMark, textOf } from "@cartwire/cdp";
import { type Customer, isRecord, mainAddress, type Store, samePhone } from "@cartwire/contracts";
import type { FirstUpdate } from "@cartwire/shoppers";
import { type ConsentChange, consentFields } from "./consent-fields.ts";
import { contactFields, phoneOf } from "./contact-fields.ts";
import { mergeProfile } from "./merge.ts";
import { type OwnFields, withOwnFields } from "./own-fields.ts";

export interface Change extends FirstUpdate, Pick<ConsentChange, "store" | "agreements"> {
  stores: Store[];
  SourceAccountNumber: string;
  own?: OwnFields;
}

const OWN_LISTS = ["Addresses", "Emails", "Phones", "SocialAccounts"];

function activeEntries(profile: Profile | undefined, list: string): Entry[] {
  return [profile?.[list]]
    .flat()
    .filter(isRecord)
    .filter(({ Status }) => Status !== "I");
}

/** The profile as it should be after this change. */
export function changedProfile(given: Change, held: Profile | undefined): Profile {
  // A new profile gets all that is known; from a consent event, the address or number that it is about.
  const creates = given.bringsFields ? Object.keys(given.known.customer) : ["email", "phone"];
  const change = held ? given : { ...given, due: new Set(creates) };
  const { store, known, SourceAccountNumber, withdrawalOnly } = change;
  const { says, Phones } = withdrawalOnly ? { says: change.says, Phones: [] } : phoneChange(change, held);
  const consent = consentFields({ ...change, ...known, consent: change.consent, says }, held);
  if (held && change.consent.deletedAt) return deactivated(mergeProfile(held, consent), SourceAccountNumber);
  if (withdrawalOnly) return mergeProfile(held ?? {}, consent);

  const fields = Object.entries(known.customer).filter(([name]) => change.due.has(name));
  const contact = contactFields(Object.fromEntries(fields) as Customer, SourceAccountNumber);
  // What a profile needs and a shop does not know. Values that the CDP has are kept.
  const mapped = withOwnFields(
    {
      Status: held?.Status ?? "A",
      LanguageCode: held?.LanguageCode || store.languageCode,
      ...(!held && { SourceCode: store.customerAccountSource }),
      ...contact,
      Phones,
    },
    change.own ?? { fields: {}, values: {} },
  );
  return [storeMark(store, change.stores), mapped, consent].reduce(mergeProfile, held ?? {});
}

/** A deleted customer's own entries. Those of other sources stay as they are. */
function deactivated(profile: Profile, account: string): Profile {
  const lists = OWN_LISTS.filter((list) => Array.isArray(profile[list])).map((list) => [
    list,
    (profile[list] as Entry[]).map((entry) =>
      entry.SourceAccountNumber === account && entry.Status !== "I"
        ? { ...entry, Status: "I", IsPreferred: false }
        : entry,
    ),
  ]);
  return { ...profile, ...Object.fromEntries(lists) };
}

/**
 * An account has one phone entry, and an SMS consent stands for the whole profile. So while an opt-in stands, that
 * entry is the number which gave it, and never the delivery address's.
 */
function phoneChange(
  { known, due, says, store, SourceAccountNumber }: Change,
  held: Profile | undefined,
): { says: Change["says"]; Phones: unknown } {
  const { customer, smsNumber } = known;
  const entryFor = (phone: string): unknown => contactFields({ id: "", phone }, SourceAccountNumber).Phones;
  if (says.sms.word?.accepted) return { says, Phones: smsNumber ? entryFor(smsNumber) : [] };

  const isDue = due.has("phone") || due.has("default_address") || says.sms.sent?.startsWith("true");
  const Phones = isDue ? contactFields(customer, SourceAccountNumber).Phones : [];
  const [only, other] = activeEntries(held, "Phones");
  const number =
    only?.SourceAccountNumber === SourceAccountNumber && !other ? textOf(only.PhoneNumber) : undefined;
  const optIn = new HeldConsent(held).latest(store, "sms");
  const isForeign = optIn?.accepted && (says.sms.word?.ends ?? says.sms.word?.at ?? "") < (optIn.at ?? "~");
  if (!isDue || !number || !isForeign || phoneOf(customer) === undefined) return { says, Phones };

  // Another source took that opt-in, for the number that the profile has now.
  const mayStillBeTheirs =
    customer.phone === undefined ||
    [customer.phone, mainAddress(customer)?.phone].some((phone) => samePhone(phone, number));
  const at = customer.updated_at ?? "";
  if (mayStillBeTheirs || (optIn.at ?? "") > at) return { says, Phones: [] };
  return { says: { ...says, sms: { fresh: false, word: { accepted: false, at, kind: "seen" } } }, Phones };
}
