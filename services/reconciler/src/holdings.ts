import {
  CHANNELS,
  type Consent,
  Customer,
  consentIn,
  currentConsent,
  decodeFrame,
  Envelope,
  type EventName,
  INBOX,
  isNeverAsked,
  isoTime,
  isRecord,
  joinConsent,
  MINUTE,
} from "@cartwire/contracts";
import { decodeEvent, type Kind, parseJson } from "@cartwire/providers";
import { type Broker, readStream } from "@cartwire/runtime";
import { omittedIn, type Payload, type ProtectedField } from "@cartwire/shopify";
import { factsOf, isSameState, timeOf } from "./facts.ts";
import type { Heard } from "./missed-events.ts";

/** Shopify's clock and that of NATS may differ by this much. */
export const CLOCK_MARGIN_MS = 10 * MINUTE;

interface Held {
  updatedAt: number;
  heard: Heard[];
  consent?: Consent;
  /** What Shopify left out when the newest version was fetched. */
  withheld?: ProtectedField[];
}

/** Of one event before the time that is held: whose it was, and how far back that has been read. */
interface Earlier {
  ids: Set<string>;
  since: number;
  firstSeq?: number;
}

/** The payload is the entity, or else whatever the body holds. */
function read(
  head: Pick<Envelope, "provider" | "topic">,
  body: Buffer,
): { payload?: Payload; entity?: { id: string } } {
  const decoded = decodeEvent(head, body);
  if (decoded.ok) return { payload: decoded.entity, entity: decoded.entity };
  const parsed = parseJson(body, "exact");
  return { payload: parsed.ok && isRecord(parsed.value) ? parsed.value : undefined };
}

/**
 * What the inbox has of one store's orders or customers since a time. A change's webhook cannot have come before
 * the change, so the inbox is all the record that is needed, and webhooks pay nothing for keeping it.
 */
export class Holdings {
  private readonly held = new Map<string, Held>();
  private readonly earlier = new Map<EventName, Earlier>();

  private constructor(
    private readonly broker: Broker,
    private readonly store: string,
    private readonly since: number,
  ) {}

  static async read(broker: Broker, store: string, kind: Kind, since: number): Promise<Holdings> {
    const holdings = new Holdings(broker, store, since);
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
      only,
      origin,
      receivedAt,
      triggeredAt,
    }: Pick<Envelope, "provider" | "topic" | "event" | "only" | "origin" | "receivedAt" | "triggeredAt">,
    body: Buffer,
  ): void {
    const { payload, entity } = read({ provider, topic }, body);
    if (!event || !payload) return;
    const held = this.held.get(String(payload.id)) ?? { updatedAt: -1, heard: [] };
    this.held.set(String(payload.id), held);

    const isOrder = event.startsWith("order.");
    held.heard.push({ event, only, facts: isOrder ? factsOf(payload, body) : undefined });
    // What went only to some destinations is no version that the others have.
    if (!(isOrder && only) && timeOf(payload.updated_at) >= held.updatedAt) {
      held.updatedAt = timeOf(payload.updated_at);
      const isFetched = provider === "shopify" && origin !== "webhook";
      held.withheld = isFetched ? omittedIn(isOrder ? "orders" : "customers", payload) : undefined;
    }
    if (entity && event.startsWith("customer.")) {
      held.consent = joinConsent(held.consent, consentIn(entity, { event, receivedAt, triggeredAt }));
    }
  }

  withheldOf(id: unknown): ProtectedField[] {
    return this.held.get(String(id))?.withheld ?? [];
  }

  heardOf(id: unknown): Heard[] {
    return this.held.get(String(id))?.heard ?? [];
  }

  /** Looks as far back as `since` for one event. No stretch of the inbox is read twice for it. */
  async hadEarlier(id: string, event: EventName, since: number): Promise<boolean> {
    const known = this.earlier.get(event) ?? { ids: new Set<string>(), since: Number.POSITIVE_INFINITY };
    this.earlier.set(event, known);
    if (since < known.since) {
      const range = {
        subject: `${INBOX.prefix}.${this.store}.${event}`,
        fromTime: isoTime(Math.max(0, since - CLOCK_MARGIN_MS)),
        throughSeq: known.firstSeq && known.firstSeq - 1,
      };
      for await (const { seq, data } of readStream(this.broker, INBOX.name, range)) {
        const { head, body } = decodeFrame(Envelope, data);
        known.ids.add(String(read(head, body).payload?.id));
        known.firstSeq = Math.min(known.firstSeq ?? seq, seq);
      }
      known.since = since;
    }
    return known.ids.has(id);
  }

  /** Whether nothing that has come since then can have aged out. */
  async reachesBackTo(time: number): Promise<boolean> {
    const { first_seq = 0, first_ts = "" } = (await this.broker.streamInfo(INBOX))?.state ?? {};
    return first_seq <= 1 || Date.parse(first_ts) <= time - CLOCK_MARGIN_MS;
  }

  /** Whether the shop has a version, or a choice of consent, that we lack. */
  lack(summary: Payload): boolean {
    const held = this.held.get(String(summary.id));
    const updatedAt = timeOf(summary.updated_at);
    if (!held || held.updatedAt < updatedAt) return true;
    return held.updatedAt === updatedAt && (this.lackState(held, summary) || this.lackConsent(held, summary));
  }

  /** `updated_at` cannot tell apart an order's versions from one second. */
  private lackState({ heard }: Held, summary: Payload): boolean {
    const listed = factsOf(summary);
    const versions = heard.flatMap(({ only, facts }) =>
      !only && facts?.updatedAt === listed.updatedAt ? facts : [],
    );
    return versions.length > 0 && !versions.some((facts) => isSameState(facts, listed));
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
