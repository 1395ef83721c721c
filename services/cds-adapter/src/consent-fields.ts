import {
  attachAgreement,
  CHANNELS,
  type Channel,
  type Consent,
  channelOf,
  type Held,
  isRecord,
  laterOf,
  MarketingConsent,
  overrules,
  type StoreAgreement,
  type Word,
} from "@cartwire/contracts";
import type { Fields } from "./client.ts";

/** What the shop has to say on one channel. */
export interface Say {
  word?: Word;
  /** The stamps that the CDS was last sent. */
  sent: string;
  /** It is an opt-in from the last day that the CDS has not been sent. */
  fresh: boolean;
}

const fieldOf = (channel: Channel): string => `${channel}_marketing_consent`;

/** Undefined where the version holds no choice. */
export function heldIn(version: Fields, channel: Channel): Held | undefined {
  const { state, consent_updated_at: at } = MarketingConsent.safeParse(version[fieldOf(channel)]).data ?? {};
  const accepted = state?.toLowerCase() === "subscribed";
  return accepted || (state && at) || state?.toLowerCase() === "unsubscribed"
    ? { accepted, at: at ?? undefined }
    : undefined;
}

function stated(accepted: boolean, at: string | undefined): Fields {
  return { state: accepted ? "subscribed" : "not_subscribed", consent_updated_at: at ?? null };
}

/** The later of the shop's word and of what the record's latest version holds. Null is unknown. */
export function consentFields(says: Record<Channel, Say>, latest: Fields): Fields {
  function fieldFor(channel: Channel): unknown {
    const { word, sent, fresh } = says[channel];
    const there = heldIn(latest, channel);
    const held = there && { ...there, isOurs: sent.includes(`${there.accepted} ${there.at}`) };
    if (word && overrules(word, held, fresh)) return stated(word.accepted, laterOf(held?.at, word.at));
    return latest[fieldOf(channel)] ?? (word ? stated(false, undefined) : null);
  }
  return Object.fromEntries(CHANNELS.map((channel) => [fieldOf(channel), fieldFor(channel)]));
}

/** For a record that nobody may be reached by any more. It is no choice of theirs, so the dates stay. */
export function withoutConsent(version: Fields): Fields {
  const ended = CHANNELS.flatMap((channel) => {
    const held = heldIn(version, channel);
    return held?.accepted ? [[fieldOf(channel), stated(false, held.at)]] : [];
  });
  return { ...version, ...Object.fromEntries(ended) };
}

/** The version with its agreements following its consent. With `held`, it keeps those, and gets no new one. */
export function withAgreements(
  version: Fields,
  agreements: StoreAgreement[],
  consent: Consent,
  held?: unknown,
): Fields {
  const own = agreements.map((agreement) => ({
    businessId: agreement.businessId,
    revisionId: agreement.revisionId,
    consentAccepted: attachAgreement(agreement, consent).ConsentAcceptedInd,
    consentDescription: agreement.description,
    mandatory: agreement.mandatory,
  }));
  const following = (Array.isArray(held) ? held.filter(isRecord) : own).map((entry) => {
    const agreement = agreements.find(({ businessId }) => businessId === entry.businessId);
    const channel = agreement && channelOf(agreement);
    return channel ? { ...entry, consentAccepted: heldIn(version, channel)?.accepted === true } : entry;
  });
  return { ...version, agreements: following };
}
