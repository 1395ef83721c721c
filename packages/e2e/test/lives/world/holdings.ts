import { iso } from "../model/time.ts";
import { AGREEMENTS, cdsPlace, SUBSCRIPTIONS } from "./config.ts";

// What a partner holds of a shopper, and how another source writes there.

export const consentKey = (channel) => `${channel}_marketing_consent`;

export const cdpProfiles = ({ cdp }, { account }) =>
  cdp.profiles.filter(({ SourceAccountNumber }) => SourceAccountNumber === account);

/** A channel's subscription and its agreement, in one form. */
export function cdpConsent(profile, channel) {
  const { ProfileSubscriptions = [], Agreements = [] } = profile?.JsonExternalData ?? {};
  const subscription = ProfileSubscriptions.find((one) => one.SubscriptionId === SUBSCRIPTIONS[channel]);
  const agreement = Agreements.find((one) => one.BusinessId === AGREEMENTS[channel].businessId);
  return [
    { yes: subscription?.OptStatus === true, at: Date.parse(subscription?.ActivityDate) },
    { yes: agreement?.ConsentAcceptedInd === true, at: Date.parse(agreement?.ActivityDate) },
  ];
}

const cdsUrl = ({ store, id }) => `https://${store.id}.myshopify.com/customers/${id}`;

export const cdsVersions = ({ cds }, shopper, address) =>
  cds.versions
    .filter(({ record }) => record.url === cdsUrl(shopper) && record.customerEmail === address)
    .map(({ data }) => data);

export function shopifyConsent(stated) {
  return { yes: stated?.state === "subscribed", at: Date.parse(stated?.consent_updated_at) };
}

export const actitoProfile = ({ actito }, address) => actito.tables.rows[1].get(address);

/** A profile from before Cartwire, with an entry that is another system's. */
export function olderCdpProfile({ account, store, firstAddress }) {
  return {
    ProfileId: `older-${account}`,
    IndividualId: `individual-${account}`,
    SourceAccountNumber: account,
    AccountSource: store.customers,
    Status: "A",
    Emails: [{ EmailId: "own", EmailAddress: firstAddress, SourceAccountNumber: account, Status: "A" }],
    Phones: [{ PhoneId: "foreign", PhoneNumber: "+33100000000", SourceAccountNumber: "CRM_1", Status: "A" }],
    Addresses: [],
    JsonExternalData: {},
  };
}

export const WRITE_WORD = {
  cdp(partners, shopper, { channel, yes, at }) {
    const data = cdpProfiles(partners, shopper)[0].JsonExternalData;
    const { businessId, revisionId } = AGREEMENTS[channel];
    const put = (list, key, entry) => {
      data[list] = [...(data[list] ?? []).filter((one) => one[key] !== entry[key]), entry];
    };
    const dated = { ActivityDate: iso(at), Status: "A" };
    put("ProfileSubscriptions", "SubscriptionId", {
      SubscriptionId: SUBSCRIPTIONS[channel],
      ChannelCode: { email: "EM", sms: "SM" }[channel],
      OptStatus: yes,
      ...dated,
    });
    put("Agreements", "BusinessId", {
      BusinessId: businessId,
      RevisionId: revisionId,
      MandatoryInd: false,
      ConsentAcceptedInd: yes,
      ...dated,
    });
  },
  cds(partners, shopper, { channel, yes, at, address }) {
    const before = cdsVersions(partners, shopper, address).at(-1) ?? { id: `${shopper.id}`, email: address };
    const consent = { state: yes ? "subscribed" : "unsubscribed", consent_updated_at: iso(at) };
    partners.cds.versions.push({
      record: { ...cdsPlace(shopper.store), url: cdsUrl(shopper), customerEmail: address },
      data: { agreements: [], ...before, [consentKey(channel)]: consent },
    });
  },
  actito(partners, _, { yes, address }) {
    const profile = { ...actitoProfile(partners, address), emailAddress: address, subscribed: yes };
    partners.actito.tables.rows[1].set(address, profile);
  },
};

/** Takes a backup of one shopper's records, and gives the function that restores it. */
export function backUp(partners, shopper, address) {
  const [profile] = cdpProfiles(partners, shopper);
  const [inCdp, inActito] = structuredClone([profile, actitoProfile(partners, address)]);
  const { versions } = partners.cds;
  const kept = cdsVersions(partners, shopper, address).length > 0 ? versions.length : undefined;
  return function restore() {
    if (inCdp) Object.assign(cdpProfiles(partners, shopper)[0], inCdp);
    if (inActito) partners.actito.tables.rows[1].set(address, inActito);
    if (kept) versions.push(...versions.splice(kept).filter(({ record }) => record.url !== cdsUrl(shopper)));
  };
}
