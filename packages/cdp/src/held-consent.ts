import {
  type Channel,
  type Held,
  heldDate,
  isRecord,
  latestOf,
  type Store,
  type StoreAgreement,
} from "@cartwire/contracts";
import { channelOf } from "@cartwire/contracts/profiles";
import { type Entry, type Profile, textOf } from "./profile.ts";

const CHANNEL_CODES = { email: "EM", sms: "SM" };

/** Where a channel's consent goes if the store has no agreement and no subscription for it. */
export const CONSENT_ATTRIBUTES = { email: "EmailMarketingConsent", sms: "SmsMarketingConsent" };

type Subscription = Store["subscriptions"][number];

export function isYes(value: unknown): boolean {
  return /^(true|y|yes|1)$/i.test(String(value));
}

export function subscriptionIdentity({ subscriptionId, channel, channelCode }: Subscription): Entry {
  return { SubscriptionId: subscriptionId, ChannelCode: channelCode ?? CHANNEL_CODES[channel] };
}

export interface HeldEntry extends Held {
  entry: Entry;
}

/** The consent that a profile holds, from whichever source. */
export class HeldConsent {
  private readonly data: Entry;

  constructor(private readonly profile: Profile = {}) {
    this.data = isRecord(profile.JsonExternalData) ? profile.JsonExternalData : {};
  }

  agreement({ businessId }: StoreAgreement): HeldEntry | undefined {
    return this.find("Agreements", { BusinessId: businessId }, "ConsentAcceptedInd");
  }

  subscription(subscription: Subscription): HeldEntry | undefined {
    return this.find("ProfileSubscriptions", subscriptionIdentity(subscription), "OptStatus");
  }

  attribute(channel: Channel): HeldEntry | undefined {
    const entry = isRecord(this.data.UnmappedAttributes) ? this.data.UnmappedAttributes : {};
    const name = CONSENT_ATTRIBUTES[channel];
    return textOf(entry[name])
      ? { accepted: isYes(entry[name]), at: heldDate(entry[`${name}Date`], isYes(entry[name])), entry }
      : undefined;
  }

  /** The refusal of everything, which is never ours to lift. */
  get globalRefusal(): Held | undefined {
    return isYes(this.profile.GlobalOptOut)
      ? { accepted: false, at: heldDate(this.profile.GlobalOptDate, false) }
      : undefined;
  }

  /** The latest choice in any place that carries the channel for this store. A blank "not accepted" is none. */
  latest(
    { agreements, subscriptions }: Pick<Store, "agreements" | "subscriptions">,
    channel: Channel,
  ): Held | undefined {
    return latestOf<Held>([
      ...[
        ...agreements.map((one) => channelOf(one) === channel && this.agreement(one)),
        this.attribute(channel),
      ].filter((held) => held && (held.at || held.accepted)),
      ...subscriptions.map((one) => one.channel === channel && this.subscription(one)),
      this.globalRefusal,
    ]);
  }

  private find(list: string, identity: Entry, flag: string): HeldEntry | undefined {
    const found = [this.data[list]]
      .flat()
      .filter(isRecord)
      .filter((entry) => Object.entries(identity).every(([field, value]) => textOf(entry[field]) === value));
    const entry = found.find(({ Status }) => Status !== "I") ?? found[0];
    const accepted = isYes(entry?.[flag]) && entry?.Status !== "I";
    const at = heldDate(entry?.ActivityDate, accepted) ?? heldDate(entry?.AgreementDate, accepted);
    return entry && { accepted, at, entry };
  }
}
