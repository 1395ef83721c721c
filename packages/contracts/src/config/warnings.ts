import { matchesEvent, matchesTopic } from "../messages/events.ts";
import type { Config } from "./config.ts";
import { formatPath, type Problem } from "./problem.ts";
import { type Route, routesFor } from "./routes.ts";
import { canCollide, type Store, shareNumbers } from "./store.ts";

const CONSENT_TOPIC = "customers_email_marketing_consent/update";

/** What is valid, and probably a mistake. */
export function configWarnings(config: Config): Problem[] {
  return [...collidingStores(config), ...sharedRows(config), ...routesWithoutConsent(config)];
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

/** A row's key is the order's id and the line's number, without the store. */
function* sharedRows({ stores, instantMessages }: Config): Generator<Problem> {
  const writers = new Map<string, Store[]>();
  for (const [index, { accountSource, entityType, dataExtensionKey: key }] of instantMessages.entries()) {
    if (entityType !== "ORDER" || !key) continue;
    const own = stores.filter(({ txnSourceCode }) => txnSourceCode === accountSource);
    const all = [...(writers.get(key) ?? []), ...own];
    writers.set(key, all);
    const store = own.find((one) => all.some((other) => shareNumbers(one, other)));
    if (store)
      yield {
        path: ["instantMessages", index, "dataExtensionKey"],
        cause: `"${store.id}" and "${all.find((other) => shareNumbers(store, other))?.id}" write their lines into it, and their order numbers can collide`,
        remedy:
          "Give each its own txnSourceCode and data extension. Otherwise a mail can show another order's lines.",
      };
  }
}

/** Shopify's customer payloads carry no consent. An ims is told of sign-ups alone, and holds none. */
function* routesWithoutConsent({ stores, routes, destinations }: Config): Generator<Problem> {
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
    if (!takesCustomers || isAboutOthers || destinations.find(({ id }) => id === route.to)?.type === "ims")
      continue;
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
