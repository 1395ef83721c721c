import { z } from "zod";
import type { RoutedEnvelope } from "../messages/envelope.ts";
import type { Customer, MarketingConsent } from "./customer.ts";

export const CHANNELS = ["email", "sms"] as const;
export type Channel = (typeof CHANNELS)[number];

const Statement = z.object({
  accepted: z.boolean(),
  at: z.string(),
  triggeredAt: z.string(),
  /** Without a date, only this tells an opt-out from "never asked". */
  refused: z.boolean().optional(),
  /** For SMS, a keyed hash of the number that it is about. */
  number: z.string().optional(),
  /** When it was first seen beside that number. */
  numberAt: z.string().optional(),
});
export type Statement = z.infer<typeof Statement>;

/** `dated` bears the time of the customer's own choice. `undated` was merely seen, at the time of its payload. */
const Statements = z.object({ dated: Statement.optional(), undated: Statement.optional() });
type Statements = z.infer<typeof Statements>;

/** All that one shop has said about one customer's consent. Joining gives the same result in any order. */
export const Consent = z.object({
  email: Statements,
  sms: Statements,
  /** The customer's own number as last stated: a keyed hash, or empty for none. */
  phone: z.object({ number: z.string(), at: z.string() }).optional(),
  deletedAt: z.string().optional(),
});
export type Consent = z.infer<typeof Consent>;

export type Cause = Pick<RoutedEnvelope, "event" | "triggeredAt" | "receivedAt">;

const REFUSALS = ["unsubscribed", "redacted"];

/** When a payload was true. */
export function seenAt({ updated_at }: Customer, { triggeredAt, receivedAt }: Cause): string {
  return updated_at ?? new Date(triggeredAt || receivedAt).toISOString();
}

/** Without `hashOf`, the result says nothing about phone numbers. */
export function consentIn(customer: Customer, cause: Cause, hashOf?: (phone: string) => string): Consent {
  const { event, triggeredAt = "" } = cause;
  const seen = seenAt(customer, cause);
  if (event === "customer.deleted") return { email: {}, sms: {}, deletedAt: seen };
  const isChoice = event === "customer.consent_updated";

  function read(consent: MarketingConsent | null | undefined, number?: string): Statements {
    const state = consent?.state?.toLowerCase();
    if (!consent || !state) return {};
    const [accepted, refused] = [state === "subscribed", REFUSALS.includes(state)];
    const statement = {
      accepted,
      at: consent.consent_updated_at ?? seen,
      triggeredAt,
      number,
      numberAt: number && seen,
    };
    return consent.consent_updated_at || (isChoice && (accepted || refused))
      ? { dated: statement }
      : { undated: { ...statement, refused: refused || undefined } };
  }

  const number = customer.phone?.trim() ? hashOf?.(customer.phone) : undefined;
  const statesPhone = hashOf && !isChoice && customer.phone !== undefined;
  return {
    email: read(customer.email_marketing_consent),
    sms: read(customer.sms_marketing_consent, number),
    phone: statesPhone ? { number: number ?? "", at: seen } : undefined,
  };
}

function greater<T>(a: T | undefined, b: T | undefined, rank: (one: T) => string): T | undefined {
  return b !== undefined && (a === undefined || rank(b) > rank(a)) ? b : a;
}

/** Of two statements from the same instant, the refusal wins. A choice stays with the number that it was first seen beside. */
function later(a: Statement | undefined, b: Statement | undefined): Statement | undefined {
  const winner = greater(a, b, (one) => [one.at, one.triggeredAt, !one.accepted, one.refused].join());
  const [first] = [a, b]
    .flatMap((one) => (one?.number && one.at === winner?.at ? one : []))
    .sort((x, y) => `${x.numberAt} ${x.number}`.localeCompare(`${y.numberAt} ${y.number}`));
  return winner && first ? { ...winner, number: first.number, numberAt: first.numberAt } : winner;
}

export function joinConsent(known: Consent | undefined, news: Consent): Consent {
  const join = (channel: Channel): Statements => ({
    dated: later(known?.[channel].dated, news[channel].dated),
    undated: later(known?.[channel].undated, news[channel].undated),
  });
  return {
    email: join("email"),
    sms: join("sms"),
    phone: greater(known?.phone, news.phone, ({ at, number }) => `${at} ${number}`),
    deletedAt: [known?.deletedAt, news.deletedAt].filter(Boolean).sort()[0],
  };
}
