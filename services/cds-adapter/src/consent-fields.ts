import {
  asHeld,
  CHANNELS,
  type Channel,
  type Consent,
  type Held,
  heldDate,
  isRecord,
  laterOf,
  latestOf,
  overrules,
  type StoreAgreement,
} from "@cartwire/contracts";
import { attachAgreement, channelOf } from "@cartwire/contracts/profiles";
import type { Say } from "@cartwire/shoppers";
import type { Fields } from "./client.ts";

const fieldOf = (channel: Channel): string => `${channel}_marketing_consent`;

/** Undefined where the version holds no choice. */
export function heldIn(version: Fields, channel: Channel): Held | undefined {
  const field = version[fieldOf(channel)];
  if (!isRecord(field) || !field.state) return undefined;
  const state = String(field.state).toLowerCase();
  const accepted = state === "subscribed";
  const at = heldDate(field.consent_updated_at, accepted);
  return accepted || at || state === "unsubscribed" ? { accepted, at } : undefined;
}

function stated(accepted: boolean, at: string | undefined): Fields {
  return { state: accepted ? "subscribed" : "not_subscribed", consent_updated_at: at ?? null };
}

/** What the person had chosen, also where `withoutConsent` has ended it. */
function choiceIn(version: Fields, channel: Channel): (Held & { field: unknown }) | undefined {
  const held = heldIn(version, channel);
  const ended = isRecord(version.consent_ended) ? version.consent_ended[channel] : undefined;
  if (held?.accepted === false && held.at !== undefined && held.at === ended)
    return { ...held, accepted: true, field: stated(true, held.at) };
  return held && { ...held, field: version[fieldOf(channel)] };
}

/** The latest of the shop's word and of what the customer's records hold. Null is unknown. */
export function consentFields(says: Record<Channel, Say>, versions: Fields[]): Fields {
  function fieldFor(channel: Channel): unknown {
    const { word, sent, fresh } = says[channel];
    const there = latestOf(versions.map((version) => choiceIn(version, channel)));
    const held = there && asHeld(there.accepted, there.at, sent);
    if (word && overrules(word, held, fresh)) return stated(word.accepted, laterOf(held?.at, word.at));
    return there?.field ?? (word ? stated(false, undefined) : null);
  }
  return {
    ...Object.fromEntries(CHANNELS.map((channel) => [fieldOf(channel), fieldFor(channel)])),
    consent_ended: undefined,
  };
}

/** For a record that nobody may be reached by any more. It is no choice of theirs: the dates stay, and it says so. */
export function withoutConsent(version: Fields): Fields {
  const optIns = CHANNELS.flatMap((channel) => {
    const choice = choiceIn(version, channel);
    return choice?.accepted ? { channel, at: choice.at } : [];
  });
  if (optIns.length === 0) return version;
  return {
    ...version,
    ...Object.fromEntries(optIns.map(({ channel, at }) => [fieldOf(channel), stated(false, at)])),
    consent_ended: Object.fromEntries(optIns.map(({ channel, at }) => [channel, at])),
  };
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
