import type { Entry, Profile } from "@cartwire/cdp";
import {
  attachAgreement,
  CHANNELS,
  type Channel,
  channelOf,
  currentConsent,
  isRecord,
  type Store,
  toSeconds,
  type ValidatedProfile,
} from "@cartwire/contracts";

const CHANNEL_CODES = { email: "EM", sms: "SM" };
const ATTRIBUTES = { email: "EmailMarketingConsent", sms: "SmsMarketingConsent" };

function dates(at: string | null | undefined): Entry {
  return at ? { AgreementDate: toSeconds(at).replace("T", " "), ActivityDate: at } : {};
}

/**
 * Agreements and subscriptions. Consent that the CDP holds is touched only for a channel in `changed`, so a
 * payload without consent leaves it as it was, also where another source has set it.
 */
export function consentFields(
  store: Store,
  { customer, consent, agreements }: ValidatedProfile,
  changed: Channel[],
  held: Profile | undefined,
): Profile {
  const heldData = isRecord(held?.JsonExternalData) ? held.JsonExternalData : {};
  const holds = (list: string, field: string, id: string): Entry | undefined =>
    [heldData[list]]
      .flat()
      .filter(isRecord)
      .find((entry) => entry[field] === id);

  const Agreements = agreements.flatMap((agreement) => {
    const channel = channelOf(agreement);
    const before = holds("Agreements", "BusinessId", agreement.businessId);
    if (before && (channel ? !changed.includes(channel) : before.RevisionId === agreement.revisionId))
      return [];
    const at = channel
      ? currentConsent(consent, channel)?.at
      : before
        ? customer.updated_at
        : customer.created_at;
    return [{ ...attachAgreement(agreement, consent), ...dates(at), Status: "A" }];
  });

  const ProfileSubscriptions = store.subscriptions.flatMap(({ subscriptionId, channel, channelCode }) => {
    const current = currentConsent(consent, channel);
    if (
      !current ||
      (holds("ProfileSubscriptions", "SubscriptionId", subscriptionId) && !changed.includes(channel))
    )
      return [];
    const identity = { SubscriptionId: subscriptionId, ChannelCode: channelCode ?? CHANNEL_CODES[channel] };
    return [{ ...identity, OptStatus: current.accepted, ActivityDate: current.at, Status: "A" }];
  });

  // An opt-out must arrive even where nothing has been configured to carry it.
  const carried = [...agreements.map(channelOf), ...store.subscriptions.map(({ channel }) => channel)];
  const attributes = CHANNELS.filter(
    (channel) => changed.includes(channel) && !carried.includes(channel),
  ).map((channel) => [ATTRIBUTES[channel], currentConsent(consent, channel)?.accepted]);

  const data = {
    ...(Agreements.length > 0 && { Agreements }),
    ...(ProfileSubscriptions.length > 0 && { ProfileSubscriptions }),
    ...(attributes.length > 0 && { UnmappedAttributes: Object.fromEntries(attributes) }),
  };
  return Object.keys(data).length > 0 ? { JsonExternalData: data } : {};
}
