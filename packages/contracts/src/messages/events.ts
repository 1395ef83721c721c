import { z } from "zod";

export const EventName = z.enum([
  "order.created",
  "order.updated",
  "order.paid",
  "order.cancelled",
  "order.fulfilled",
  "customer.created",
  "customer.updated",
  "customer.consent_updated",
  "customer.deleted",
  "checkout.abandoned",
  "cart.updated",
  "raw.received",
  "subscription.changed",
  "outside.received",
  "app.uninstalled",
  "privacy.data_requested",
  "privacy.customer_redacted",
  "privacy.shop_redacted",
]);
export type EventName = z.infer<typeof EventName>;

type FamilyOf<Name> = Name extends `${infer Family}.${string}` ? Family : never;
export type EventFamily = FamilyOf<EventName>;

export function familyOf(event: EventName): EventFamily {
  return event.slice(0, event.indexOf(".")) as EventFamily;
}

/** Whether Cartwire acts on it itself, so that it needs no route. */
export function isOwnBusiness(event: EventName): boolean {
  return ["app", "privacy", "cart", "subscription", "outside"].includes(familyOf(event));
}

/** Every event name, every family as `order.*`, and `*`. */
export const EVENT_PATTERNS: readonly string[] = [
  "*",
  ...new Set(EventName.options.map((event) => `${familyOf(event)}.*`)),
  ...EventName.options,
];

export const CUSTOMER_EVENTS = EventName.options.filter((event) => familyOf(event) === "customer");

export function matchesEvent(pattern: string, event: EventName): boolean {
  return pattern === "*" || pattern === event || pattern === `${familyOf(event)}.*`;
}

/** A pattern is a topic, or the start of one and `*`. */
export function matchesTopic(patterns: string[], topic: string): boolean {
  return patterns.some((one) => (one.endsWith("*") ? topic.startsWith(one.slice(0, -1)) : one === topic));
}
