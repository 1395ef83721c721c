import {
  CHANNELS,
  type Consent,
  type Customer,
  currentConsent,
  isNeverAsked,
  type MarketingConsent,
  type Word,
} from "@cartwire/contracts";

/** A word as a shop's payload would state it. */
export function asMarketingConsent(word: Word): MarketingConsent {
  const state = word.accepted ? "subscribed" : word.kind === "lapsed" ? "not_subscribed" : "unsubscribed";
  return { state, consent_updated_at: word.kind === "seen" || isNeverAsked(word) ? null : word.at };
}

/** For a receiver that gets payloads as they are: a consent in one that has been overtaken is replaced by the newest. */
export function withNewestConsent(customer: Customer, consent: Consent): Customer {
  const corrected = { ...customer };
  for (const channel of CHANNELS) {
    const field = `${channel}_marketing_consent` as const;
    const [stated, word] = [customer[field], currentConsent(consent, channel)];
    if (!stated?.state || !word) continue;
    const isOlder = word.kind === "chosen" && (stated.consent_updated_at ?? word.at) < word.at;
    if (isOlder || (stated.state.toLowerCase() === "subscribed") !== word.accepted)
      corrected[field] = asMarketingConsent(word);
  }
  return corrected;
}
