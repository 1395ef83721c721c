import { matchesEvent, matchesTopic } from "../messages/events.ts";
import { type Config, contractById } from "./config.ts";
import { formatPath, type Problem } from "./problem.ts";
import { type Route, routesFor } from "./routes.ts";
import { canCollide, type Store } from "./store.ts";

const CONSENT_TOPIC = "customers_email_marketing_consent/update";

/** What is valid, and probably a mistake: first about stores, then what the services have found, then about routes. */
export function configWarnings(config: Config, ofServices: Problem[] = []): Problem[] {
  return [...collidingStores(config), ...ofServices, ...routesWithoutConsent(config)];
}

function* collidingStores({ stores }: Config): Generator<Problem> {
  for (const [index, store] of stores.entries()) {
    const first = stores.findIndex((other) => canCollide(store, other));
    if (first === -1 || first > index) continue;
    yield {
      path: ["stores", index, "brandOrgCode"],
      cause: `"${store.id}" shares the brandOrgCode ${store.brandOrgCode} with "${stores[first]?.id}" (${formatPath(["stores", first])}), and their customer numbers can collide`,
      remedy: "Give each its own brandOrgCode. Otherwise the second customer with a number is a dead letter.",
    };
  }
}

/** Shopify's customer payloads carry no consent. What starts journeys is told of sign-ups alone, and holds none. */
function* routesWithoutConsent(config: Config): Generator<Problem> {
  const { stores, routes } = config;
  const hearsConsent = ({ id }: Store, { to }: Route): boolean =>
    routesFor(routes, id, "customer.consent_updated").some(
      (route) => route.to === to && (!route.topics || matchesTopic(route.topics, CONSENT_TOPIC)),
    );
  for (const [index, route] of routes.entries()) {
    const takesCustomers = route.events.some(
      (pattern) => matchesEvent(pattern, "customer.created") || matchesEvent(pattern, "customer.updated"),
    );
    const isAboutOthers =
      route.topics &&
      !matchesTopic(route.topics, "customers/create") &&
      !matchesTopic(route.topics, "customers/update");
    if (!takesCustomers || isAboutOthers || contractById(config, route.to).startsJourneys) continue;
    const deaf = stores.find(
      (store) =>
        store.provider === "shopify" &&
        (route.stores?.includes(store.id) ?? true) &&
        !hearsConsent(store, route),
    );
    if (deaf)
      yield {
        path: ["routes", index, "events"],
        cause: `"${route.to}" gets the customers of "${deaf.id}" without their changes of consent`,
        remedy: "Route customer.* to it, or add customer.consent_updated.",
      };
  }
}
