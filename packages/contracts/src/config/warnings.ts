import { matchesEvent, matchesTopic } from "../messages/events.ts";
import { type Config, contractById } from "./config.ts";
import { contractOf } from "./destination.ts";
import { formatPath, nearMiss, type Path, type Problem } from "./problem.ts";
import { type Route, routesFor } from "./routes.ts";
import { canCollide, type Store } from "./store.ts";

const CONSENT_TOPIC = "customers_email_marketing_consent/update";

/** What is valid, and probably a mistake: first about stores, then what the services have found, then about routes. */
export function configWarnings(config: Config, ofServices: Problem[] = []): Problem[] {
  return [
    ...config.stores.flatMap((store, index) => [...oddStore(config, store, ["stores", index])]),
    ...collidingStores(config),
    ...ofServices,
    ...sourcesOfNobody(config),
    ...unfedDestinations(config),
    ...routesWithoutConsent(config),
  ];
}

function* oddStore(
  config: Config,
  { provider, domain, marketCode, agreements }: Store,
  path: Path,
): Generator<Problem> {
  if (/^[a-z]{2}$/i.test(marketCode))
    yield {
      path: [...path, "marketCode"],
      cause: `"${marketCode}" has two letters, and the CDP's folders and countries have three`,
      remedy: "Use the ISO 3166 alpha-3 code, such as FRA for FR or GBR for UK.",
    };
  if (provider === "shopify" && !domain.endsWith(".myshopify.com"))
    yield {
      path: [...path, "domain"],
      cause: `Shopify names a shop by its myshopify.com domain, so no webhook will come from ${domain}`,
      remedy: "Use the one under Settings → Domains that ends in .myshopify.com.",
    };
  if (agreements.length > 0 && config.agreements && !config.agreements.ldsUrl)
    yield {
      path: [...path, "agreements"],
      cause: "their revisions are not checked",
      remedy: "Set agreements.ldsUrl.",
    };
}

function* sourcesOfNobody(config: Config): Generator<Problem> {
  const { stores, destinations, instantMessages, agreements, outsideSources = [] } = config;
  const known = new Set([
    ...stores.flatMap((store) => [store.customerAccountSource, store.txnSourceCode]),
    ...outsideSources.map(({ accountSource }) => accountSource),
  ]);
  const lists: [Path, { accountSource: string }[]][] = [
    [["instantMessages"], instantMessages],
    [["agreements", "accountSources"], agreements?.accountSources ?? []],
    ...destinations.map((one, index): (typeof lists)[number] => [
      ["destinations", index, "accountSources"],
      "accountSources" in one ? one.accountSources : [],
    ]),
  ];
  for (const [path, entries] of lists)
    for (const [index, { accountSource }] of entries.entries()) {
      if (known.has(accountSource)) continue;
      const folded = [...known].map((name) => name.toLowerCase());
      const near = [...known][folded.indexOf(nearMiss(accountSource, folded) ?? "")];
      yield {
        path: [...path, index, "accountSource"],
        cause: `no store has the account source ${accountSource}`,
        remedy: `${near ? `Did you mean "${near}"? ` : ""}If it is an outside publisher's, list it under outsideSources.`,
      };
    }
}

/** A destination is also of use if another searches it, or hands on to it and is itself fed. */
function* unfedDestinations({ destinations, routes, outsideSources = [] }: Config): Generator<Problem> {
  const used = new Set([
    ...routes.map(({ to }) => to),
    ...destinations
      .filter((one) => contractOf(one).takesOutside && outsideSources.length > 0)
      .map(({ id }) => id),
  ]);
  for (const id of used) {
    const user = destinations.find((one) => one.id === id);
    for (const other of (user && contractOf(user).references?.(user)) ?? []) if (other.id) used.add(other.id);
  }
  for (const [index, destination] of destinations.entries())
    if (!used.has(destination.id))
      yield {
        path: ["destinations", index, "id"],
        cause: `nothing feeds "${destination.id}"`,
        remedy: `Add a route to it${contractOf(destination).takesOutside ? ", list its publishers under outsideSources," : ""} or remove it.`,
      };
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
