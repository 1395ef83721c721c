import { z } from "zod";
import type { RoutedEnvelope } from "../messages/envelope.ts";
import type { Customer, MarketingConsent } from "./customer.ts";

export const CHANNELS = ["email", "sms"] as const;
export type Channel = (typeof CHANNELS)[number];

const Statement = z.object({ accepted: z.boolean(), at: z.string(), triggeredAt: z.string() });
export type Statement = z.infer<typeof Statement>;

/** `dated` bears the time of the customer's own choice. `undated` was merely seen, at the time of its payload. */
const Statements = z.object({ dated: Statement.optional(), undated: Statement.optional() });
type Statements = z.infer<typeof Statements>;

/** The latest that is known of a customer's consent. Joining gives the same result in any order. */
export const Consent = z.object({ email: Statements, sms: Statements });
export type Consent = z.infer<typeof Consent>;

type Cause = Pick<RoutedEnvelope, "event" | "triggeredAt" | "receivedAt">;

export function consentIn(customer: Customer, { event, triggeredAt = "", receivedAt }: Cause): Consent {
  const seenAt = customer.updated_at ?? new Date(triggeredAt || receivedAt).toISOString();
  function read(consent: MarketingConsent | null | undefined): Statements {
    if (!consent?.state) return {};
    const { state, consent_updated_at } = consent;
    const statement = {
      accepted: state.toLowerCase() === "subscribed",
      at: consent_updated_at ?? seenAt,
      triggeredAt,
    };
    return consent_updated_at || event === "customer.consent_updated"
      ? { dated: statement }
      : { undated: statement };
  }
  return { email: read(customer.email_marketing_consent), sms: read(customer.sms_marketing_consent) };
}

/** Of two statements from the same instant, the refusal wins. */
function later(a: Statement | undefined, b: Statement | undefined): Statement | undefined {
  const rank = (one?: Statement): string =>
    one ? `${one.at} ${one.triggeredAt} ${Number(!one.accepted)}` : "";
  return rank(b) > rank(a) ? b : a;
}

export function joinConsent(known: Consent | undefined, news: Consent): Consent {
  const join = (channel: Channel): Statements => ({
    dated: later(known?.[channel].dated, news[channel].dated),
    undated: later(known?.[channel].undated, news[channel].undated),
  });
  return { email: join("email"), sms: join("sms") };
}

/** Undefined while it is unknown. Against a dated choice, only a later refusal counts without a date of its own. */
export function currentConsent(consent: Consent, channel: Channel): Statement | undefined {
  const { dated, undated } = consent[channel];
  if (!dated) return undated;
  return dated.accepted && undated?.accepted === false && undated.at > dated.at ? undated : dated;
}

/** Changes when a destination has to be told something. */
export function consentStamp(consent: Consent, channel: Channel): string {
  const current = currentConsent(consent, channel);
  return current ? `${current.accepted} ${current.at}` : "";
}
