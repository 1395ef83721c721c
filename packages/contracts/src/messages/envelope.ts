import { hash } from "node:crypto";
import { z } from "zod";
import { OrderState } from "../entities/amendment.ts";
import { EventName } from "./events.ts";

/** What every message says about itself, for the trail, the logs and the trace. No personal data. */
export const Tracking = z.object({
  eventId: z.string(),
  correlationId: z.string(),
  store: z.string().optional(),
  event: z.string().optional(),
  entityId: z.string().optional().describe("The order, customer or checkout, once it is known."),
  receivedAt: z.string().optional().describe("When Cartwire first had the event."),
  withdrawal: z
    .boolean()
    .optional()
    .describe("It takes back a consent, so its dead letter has an alert of its own."),
  traceparent: z.string().optional(),
  tracestate: z.string().optional(),
});
export type Tracking = z.infer<typeof Tracking>;

export const Envelope = Tracking.extend({
  schemaVersion: z.literal(1),
  store: z.string(),
  provider: z.string(),
  topic: z.string().describe("The provider's own name for the event."),
  event: EventName.optional().describe("Absent when the topic is not one that is handled."),
  origin: z.enum(["webhook", "poll", "reconcile", "backfill", "replay", "outside"]),
  deliveryId: z.string(),
  apiVersion: z.string().optional(),
  receivedAt: z.string(),
  triggeredAt: z.string().optional().describe("UTC with nine decimals, so that it sorts as text."),
  force: z
    .object({ run: z.string(), journeys: z.boolean() })
    .optional()
    .describe(
      "A replay that sends the newest version even if it was delivered. `journeys` lets it mail again.",
    ),
  hint: z
    .boolean()
    .optional()
    .describe("The body only names an entity, which is to be read from the provider."),
  derived: z
    .boolean()
    .optional()
    .describe("The router has made it from another event, as Shopify would send it, so it says nothing new."),
  restated: z
    .object({ event: EventName, state: OrderState.optional() })
    .optional()
    .describe("The router has stored an order's payload again, to be read as this event and in this state."),
  bulk: z
    .boolean()
    .optional()
    .describe("One of many that a reconciliation has found, so live events go before it."),
  to: z.string().optional().describe("The destination that an outside publisher has sent it to."),
  only: z.array(z.string()).optional().describe("Limits the router to these destinations."),
});
export type Envelope = z.infer<typeof Envelope>;

/** A webhook as a gateway has stored it. Its headers go no further than the inbox. */
export const WebhookEnvelope = Envelope.extend({
  headers: z.string().optional().describe("One in each line, with credentials and signatures masked."),
});
export type WebhookEnvelope = z.infer<typeof WebhookEnvelope>;

/** What a reminder is judged by. Addresses and tokens are keyed hashes. */
export const CartFacts = z.object({
  startedAt: z.string(),
  completed: z.boolean(),
  /** An order that bears one of these is this checkout's own. */
  own: z.array(z.string()),
  /** An order that bears one of these ends the checkout if it came after `startedAt`. */
  buyer: z.array(z.string()),
  cart: z.string().optional(),
  customerId: z.string().optional(),
});
export type CartFacts = z.infer<typeof CartFacts>;

/** The envelope of a decoded event on its way to one destination. */
export const RoutedEnvelope = Envelope.extend({
  event: EventName,
  entityId: z.string(),
  destination: z.string(),
  storeName: z.string().optional().describe("The id of a renamed store, whose first id `store` remains."),
  shadow: z
    .boolean()
    .optional()
    .describe("It has passed a destination in shadow mode, and must mail nobody."),
  version: z.string().optional().describe("For a webhook, whose body may no longer show it."),
  withdrawalOnly: z
    .boolean()
    .optional()
    .describe("The rest of the event was held back, and only what it withdraws may be delivered."),
  optIns: z
    .array(z.enum(["email", "sms"]))
    .optional()
    .describe("The channels whose opt-in went into a transform."),
  cart: CartFacts.optional().describe("For a webhook, whose body may no longer show them."),
  transformed: z.boolean().optional().describe("The body is a route's transform, and no entity."),
  original: z.boolean().optional().describe("The body is the shop's payload, and no entity."),
  payload: z
    .string()
    .optional()
    .describe("For a mapping: the shop's payload, deflated and in base64. Empty if it was too large."),
});
export type RoutedEnvelope = z.infer<typeof RoutedEnvelope>;

/** Safe in subjects and keys, whatever the parts hold. */
export function digestOf(...parts: string[]): string {
  return hash("sha256", JSON.stringify(parts)).slice(0, 32);
}

/** A journey's key. A forced replay that may mail again gets a new one, the same for all of its events. */
export function onceKeyOf(force: Envelope["force"], ...occasion: string[]): string {
  return digestOf(...occasion, ...(force?.journeys ? [force.run] : []));
}

export function eventIdOf(store: string, deliveryId: string): string {
  return digestOf(store, deliveryId);
}

const ZonedTime = z.iso.datetime({ offset: true });

/** Any zoned ISO time as `triggeredAt`; undefined for anything else. */
export function triggerTime(value: string | undefined): string | undefined {
  if (value === undefined || !ZonedTime.safeParse(value).success) return undefined;
  const decimals = /\.(\d+)/.exec(value)?.[1] ?? "";
  return `${new Date(value).toISOString().slice(0, 19)}.${decimals.padEnd(9, "0").slice(0, 9)}Z`;
}

/** The shop has sent it by itself, which shows that its subscription and its secret work. */
export function cameByWebhook({ origin }: Pick<Envelope, "origin">): boolean {
  return origin === "webhook";
}
