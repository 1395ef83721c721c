import { destinationsFor, EventName, type Route, routesFor } from "@cartwire/contracts";
import { eventForTopic, KINDS, type Kind, rawTopics, topicsFor } from "@cartwire/providers";
import type { Payload } from "@cartwire/shopify";

function routedEvents(routes: Route[], store: string): EventName[] {
  // A route for `*` must not ask for the privacy topics, which only an app's own settings can subscribe to.
  return EventName.options.filter(
    (event) => !event.startsWith("privacy.") && destinationsFor(routes, store, event).length > 0,
  );
}

export function routedKinds(routes: Route[], store: string): Kind[] {
  return KINDS.filter((kind) =>
    routedEvents(routes, store).some((event) => event.startsWith(kind.slice(0, -1))),
  );
}

/** A reminder is held back by an order and states the newest consent, so a route for checkouts needs both. */
export function neededTopics(routes: Route[], store: string): string[] {
  const events = routedEvents(routes, store).flatMap((event): EventName[] =>
    event === "checkout.abandoned" ? ["order.created", "customer.consent_updated"] : [event],
  );
  const raw = rawTopics(routesFor(routes, store, "raw.received").flatMap(({ topics = [] }) => topics));
  return [...new Set([...[...events, "app.uninstalled" as const].flatMap(topicsFor), ...raw])];
}

/** As few of the topics that are true of a resource as reach every destination that would have heard of it. */
export function topicsToAnnounce(
  routes: Route[],
  store: string,
  kind: Kind,
  payload: Payload,
  isNew: boolean,
  had: EventName[] = [],
): string[] {
  const candidates =
    kind === "customers"
      ? [isNew && "customers/create", "customers/update"]
      : [
          isNew && "orders/create",
          "orders/updated",
          payload.cancelled_at && "orders/cancelled",
          payload.financial_status === "paid" && "orders/paid",
          payload.fulfillment_status === "fulfilled" && "orders/fulfilled",
        ];
  const topics = candidates.filter(
    (topic): topic is string =>
      typeof topic === "string" && topic !== "" && !had.includes(eventForTopic(topic) as EventName),
  );

  const reached = new Set<string>();
  const needed = topics.filter((topic) => {
    const before = reached.size;
    for (const id of destinationsFor(routes, store, eventForTopic(topic) as EventName)) reached.add(id);
    return reached.size > before;
  });
  return needed.length > 0 ? needed : topics.slice(0, 1);
}
