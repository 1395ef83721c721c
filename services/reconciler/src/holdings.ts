import {
  CHANNELS,
  type Consent,
  Customer,
  consentIn,
  currentConsent,
  decodeFrame,
  Envelope,
  INBOX,
  isNeverAsked,
  isoTime,
  isRecord,
  joinConsent,
  MINUTE,
} from "@cartwire/contracts";
import { decodeEvent, type Kind, parseJson } from "@cartwire/providers";
import { type Broker, readStream } from "@cartwire/runtime";
import type { Payload } from "@cartwire/shopify";

/** Shopify's clock and that of NATS may differ by this much. */
export const CLOCK_MARGIN_MS = 10 * MINUTE;

interface Held {
  updatedAt: number;
  /** Of the versions in that very second, which `updated_at` cannot tell apart. */
  statuses: string[];
  signedUp: boolean;
  consent?: Consent;
}

export function timeOf(value: unknown): number {
  return Date.parse(String(value)) || 0;
}

function statusOf({ financial_status, cancelled_at }: Payload): string {
  return `${financial_status ?? ""} ${Boolean(cancelled_at)}`;
}

/**
 * What the inbox has of one store's orders or customers since a time. A change's webhook cannot have come before
 * the change, so the inbox is all the record that is needed, and webhooks pay nothing for keeping it.
 */
export class Holdings {
  private readonly held = new Map<string, Held>();

  private constructor(private readonly since: number) {}

  static async read(broker: Broker, store: string, kind: Kind, since: number): Promise<Holdings> {
    const holdings = new Holdings(since);
    const range = {
      subject: `${INBOX.prefix}.${store}.${kind.slice(0, -1)}.>`,
      fromTime: isoTime(since - CLOCK_MARGIN_MS),
    };
    for await (const { data } of readStream(broker, INBOX.name, range)) {
      const { head, body } = decodeFrame(Envelope, data);
      if (!head.hint) holdings.add(head, body);
    }
    return holdings;
  }

  /** A payload that the router refuses counts too. It is a dead letter, and fetching it again would only add more. */
  add(
    {
      provider,
      topic,
      event,
      receivedAt,
      triggeredAt,
    }: Pick<Envelope, "provider" | "topic" | "event" | "receivedAt" | "triggeredAt">,
    body: Buffer,
  ): void {
    const decoded = decodeEvent({ provider, topic }, body);
    const parsed = decoded.ok ? { ok: true, value: decoded.entity } : parseJson(body, "exact");
    if (!event || !("value" in parsed) || !isRecord(parsed.value)) return;
    const payload = parsed.value;
    const held = this.held.get(String(payload.id)) ?? { updatedAt: -1, statuses: [], signedUp: false };
    this.held.set(String(payload.id), held);

    const updatedAt = timeOf(payload.updated_at);
    if (updatedAt > held.updatedAt) Object.assign(held, { updatedAt, statuses: [] });
    if (updatedAt === held.updatedAt) held.statuses.push(statusOf(payload));
    held.signedUp ||= event === "customer.created";
    if (decoded.ok && event.startsWith("customer.")) {
      held.consent = joinConsent(held.consent, consentIn(decoded.entity, { event, receivedAt, triggeredAt }));
    }
  }

  hasSignUp(id: unknown): boolean {
    return this.held.get(String(id))?.signedUp === true;
  }

  /** Whether the shop has a version, or a choice of consent, that we lack. */
  lack(summary: Payload): boolean {
    const held = this.held.get(String(summary.id));
    const updatedAt = timeOf(summary.updated_at);
    if (!held || held.updatedAt < updatedAt) return true;
    return (
      held.updatedAt === updatedAt &&
      (!held.statuses.includes(statusOf(summary)) || this.lackConsent(held, summary))
    );
  }

  /** A customer's own webhook carries no consent, so having it does not mean having the opt-out that caused it. */
  private lackConsent({ consent }: Held, summary: Payload): boolean {
    const customer = Customer.safeParse(summary).data;
    if (!customer || !consent) return false;
    const theirs = consentIn(customer, { event: "customer.updated", receivedAt: isoTime(this.since) });
    return CHANNELS.some((channel) => {
      const { dated } = theirs[channel];
      const ours = currentConsent(consent, channel);
      // "Never asked" is no opt-out, so a later word counts even where it says the same.
      const isNews =
        dated?.accepted !== ours?.accepted || isNeverAsked(ours) || timeOf(dated?.at) > timeOf(ours?.at);
      return dated && timeOf(dated.at) >= this.since && isNews;
    });
  }
}
