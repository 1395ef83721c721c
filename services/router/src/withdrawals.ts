import {
  type Channel,
  type Config,
  type Consent,
  CUSTOMER_EVENTS,
  type Customer,
  contractById,
  contractOf,
  currentConsent,
  destinationsFor,
  type Envelope,
  encodeFrame,
  ROUTER_QUEUE,
} from "@cartwire/contracts";
import type { Decision } from "@cartwire/mapping";
import { type Context, enqueue } from "@cartwire/runtime";
import { asMarketingConsent } from "@cartwire/shoppers";

export type Verdict = Decision | { destination: string; verdict: "withdrawal-only" };

/**
 * A partner that may hold a store's customers hears of every withdrawal, also where a filter or a route's list of
 * events keeps the event itself away. It then learns nothing else.
 */
export function withWithdrawals(
  { routes, destinations }: Config,
  { store, only }: Envelope,
  decisions: Decision[],
): Verdict[] {
  const holders = new Set(CUSTOMER_EVENTS.flatMap((event) => destinationsFor(routes, store, event)));
  const passedOver = destinations.filter(
    ({ id, type }) =>
      holders.has(id) &&
      contractOf({ type }).holdsConsent &&
      (only?.includes(id) ?? true) &&
      !decisions.some(({ destination, verdict }) => destination === id && verdict !== "filtered"),
  );
  return [
    ...decisions.filter(({ destination }) => !passedOver.some(({ id }) => id === destination)),
    ...passedOver.map(({ id }): Verdict => ({ destination: id, verdict: "withdrawal-only" })),
  ];
}

/**
 * A webhook never gets a version after a newer one, and the newer one may say nothing of consent. So a withdrawal
 * inside a version is also routed to webhooks as a consent event of its own, which no version can overtake.
 */
export async function announceWithdrawals(
  { broker, config }: Context,
  { head, entity }: { head: Envelope; entity: Customer },
  consent: Consent,
  channels: Channel[],
  id: string,
): Promise<void> {
  const event = "customer.consent_updated";
  const { routes } = config.current;
  const only = destinationsFor(routes, head.store, event).filter(
    (to) => contractById(config.current, to).takesJson && (head.only?.includes(to) ?? true),
  );
  for (const channel of only.length > 0 ? channels : []) {
    const word = currentConsent(consent, channel);
    const stated = word && asMarketingConsent(word);
    const [topic, payload] =
      channel === "email"
        ? [
            "customers_email_marketing_consent/update",
            { customer_id: entity.id, email_address: entity.email, email_marketing_consent: stated },
          ]
        : [
            "customers_marketing_consent/update",
            { id: entity.id, phone: entity.phone, sms_marketing_consent: stated },
          ];
    const frame = encodeFrame({ ...head, event, topic, only, derived: true }, JSON.stringify(payload));
    await enqueue(broker, ROUTER_QUEUE, frame, `${id}:${channel}`);
  }
}
