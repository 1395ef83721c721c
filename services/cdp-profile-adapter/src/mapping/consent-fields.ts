import {
  CONSENT_ATTRIBUTES,
  type Entry,
  HeldConsent,
  type HeldEntry,
  type Profile,
  subscriptionIdentity,
} from "@cartwire/cdp";
import {
  asHeld,
  CHANNELS,
  type Channel,
  type Consent,
  type Customer,
  isNeverAsked,
  laterOf,
  overrules,
  type Store,
  type StoreAgreement,
  toSeconds,
  type Word,
} from "@cartwire/contracts";
import { attachAgreement, channelOf } from "@cartwire/contracts/profiles";
import type { Say } from "@cartwire/shoppers";

export interface ConsentChange {
  store: Store;
  customer: Customer;
  consent: Consent;
  agreements: StoreAgreement[];
  says: Record<Channel, Say>;
  smsNumber?: string;
  /** The agreements have not been validated, so the profile gets no new one and no new revision. */
  withdrawalOnly: boolean;
}

function dates(at: string | null | undefined): Entry {
  return at ? { AgreementDate: toSeconds(at).replace("T", " "), ActivityDate: at } : {};
}

/** Agreements and subscriptions. Each is compared with what the CDP holds, where other sources write too. */
export function consentFields(change: ConsentChange, profile: Profile | undefined): Profile {
  const { store, customer, consent, says, withdrawalOnly } = change;
  const held = new HeldConsent(profile);
  const agreements = change.agreements.filter((one) => !withdrawalOnly || held.agreement(one));

  /** The shop's word, dated for this entry, if it replaces what is there. */
  function decide(channel: Channel, there: HeldEntry | undefined): Word | undefined {
    const { word, sent, fresh } = says[channel];
    if (!word) return undefined;
    // An opt-in must also be later than a refusal of everything, and where it opens a new entry, than any refusal.
    const bar = there ? held.globalRefusal : held.latest({ ...store, agreements }, channel);
    if (word.accepted && bar?.accepted === false && !overrules(word, asHeld(false, bar.at, sent), fresh))
      return undefined;

    const compared = there && asHeld(there.accepted, there.at, sent);
    // Where our record has aged out, the entry itself says who gave the opt-in.
    if (compared && !sent && there.entry.OptSource === store.customerAccountSource && word.kind === "lapsed")
      compared.isOurs = there.at !== undefined && there.at <= word.at;
    return overrules(word, compared, fresh) ? { ...word, at: laterOf(there?.at, word.at) } : undefined;
  }

  const Agreements = agreements.flatMap((agreement): Entry[] => {
    const [channel, there] = [channelOf(agreement), held.agreement(agreement)];
    const attached = { ...attachAgreement(agreement, consent), Status: "A" };
    if (!channel) {
      const isNewRevision = there && there.entry.RevisionId !== agreement.revisionId;
      const at = isNewRevision ? customer.updated_at : customer.created_at;
      const lacksDate = there?.accepted && !there.at && at;
      return !withdrawalOnly && (!there || isNewRevision || lacksDate)
        ? [{ ...attached, ...dates(laterOf(there?.at, at)) }]
        : [];
    }
    // "Not accepted" without a date is how a profile without any choice holds it.
    const word = decide(channel, there?.accepted || there?.at ? there : undefined);
    if (!word) return there ? [] : [{ ...attached, ConsentAcceptedInd: false }];
    const named = withdrawalOnly ? { BusinessId: agreement.businessId } : attached;
    return [{ ...named, ConsentAcceptedInd: word.accepted, ...dates(word.at) }];
  });

  const ProfileSubscriptions = store.subscriptions.flatMap((subscription): Entry[] => {
    const word = decide(subscription.channel, held.subscription(subscription));
    if (!word) return [];
    const PhoneNumber = subscription.channel === "sms" ? change.smsNumber : undefined;
    const source = {
      OptSource: store.customerAccountSource,
      JsonExternalData: PhoneNumber && { PhoneNumber },
    };
    const state = { OptStatus: word.accepted, ActivityDate: word.at, Status: "A" };
    return [{ ...subscriptionIdentity(subscription), ...state, ...(word.accepted && source) }];
  });

  // An opt-out must arrive even where nothing has been configured to carry it.
  const carried = [...agreements.map(channelOf), ...store.subscriptions.map(({ channel }) => channel)];
  const attributes = CHANNELS.flatMap((channel) => {
    const there = held.attribute(channel);
    // Only this shop writes it, and without a date it is what we last sent.
    const ours =
      there && !there.at && says[channel].sent ? { ...there, at: says[channel].sent?.split(" ")[1] } : there;
    const word = there || !carried.includes(channel) ? decide(channel, ours) : undefined;
    const name = CONSENT_ATTRIBUTES[channel];
    if (!there && !carried.includes(channel) && !withdrawalOnly && isNeverAsked(says[channel].word))
      return [[name, false]];
    return word
      ? [
          [name, word.accepted],
          [`${name}Date`, word.at],
        ]
      : [];
  });

  const data = {
    ...(Agreements.length > 0 && { Agreements }),
    ...(ProfileSubscriptions.length > 0 && { ProfileSubscriptions }),
    ...(attributes.length > 0 && { UnmappedAttributes: Object.fromEntries(attributes) }),
  };
  return Object.keys(data).length > 0 ? { JsonExternalData: data } : {};
}
