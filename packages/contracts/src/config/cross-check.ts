import { EVENT_PATTERNS, EventName, familyOf, matchesEvent } from "../messages/events.ts";
import { Config, contractById } from "./config.ts";
import { contractOf, type Destination, INTERNAL_QUEUES } from "./destination.ts";
import { isPrivateChannel } from "./fields.ts";
import { formatPath, type Path, type Problem, suggest } from "./problem.ts";
import type { Route } from "./routes.ts";
import { isRecord, mapMarked } from "./shape.ts";
import type { Store } from "./store.ts";

/** What no single entry can know: repeated names, and references to things that do not exist. */
export function crossCheck(config: Config): Problem[] {
  return [
    ...repeats(["stores"], config.stores, "id"),
    ...repeats(["stores"], config.stores, "domain"),
    ...repeats(["destinations"], config.destinations, "id"),
    ...checkRenames("stores", config.stores),
    ...checkRenames("destinations", config.destinations),
    ...repeats(["instantMessages"], config.instantMessages, "accountSource"),
    ...repeats(["outsideSources"], config.outsideSources ?? [], "accountSource"),
    ...repeats(["agreements", "accountSources"], config.agreements?.accountSources ?? [], "accountSource"),
    ...config.stores.flatMap((store, index) => [...checkStore(store, ["stores", index])]),
    ...repeats(["files", "regions"], config.files?.regions ?? [], "id"),
    ...(config.files?.regions ?? []).flatMap(({ entities }, index) => [
      ...repeats(["files", "regions", index, "entities"], entities, "name"),
    ]),
    ...checkAlerts(config),
    ...reservedIds(config),
    ...plainHttp(config),
    ...config.destinations.flatMap((destination, index) => [
      ...checkDestination(config, destination, ["destinations", index]),
    ]),
    ...config.routes.flatMap((route, index) => [...checkRoute(config, route, ["routes", index])]),
  ];
}

export function* repeats<Key extends string>(
  list: Path,
  entries: Record<Key, string>[],
  key: Key,
): Generator<Problem> {
  const first = new Map<string, number>();
  for (const [index, entry] of entries.entries()) {
    const earlier = first.get(entry[key]);
    if (earlier === undefined) first.set(entry[key], index);
    else
      yield {
        path: [...list, index, key],
        cause: `"${entry[key]}" is already used by ${formatPath([...list, earlier])}`,
        remedy: `Give each entry its own ${key}.`,
      };
  }
}

function* checkRenames(list: string, entries: { id: string; renamedFrom?: string }[]): Generator<Problem> {
  const claimed = new Map(entries.map(({ id }) => [id, "is still configured"]));
  for (const [index, { id, renamedFrom }] of entries.entries()) {
    if (renamedFrom === undefined) continue;
    if (claimed.has(renamedFrom))
      yield {
        path: [list, index, "renamedFrom"],
        cause: `"${renamedFrom}" ${claimed.get(renamedFrom)}`,
        remedy: "Name an id that this entry had, and that no other has or had.",
      };
    else claimed.set(renamedFrom, `is the former id of "${id}" too`);
  }
}

function* reservedIds(config: Config): Generator<Problem> {
  for (const [index, { id }] of config.destinations.entries()) {
    if (INTERNAL_QUEUES.includes(id))
      yield {
        path: ["destinations", index, "id"],
        cause: `"${id}" is the name of one of Cartwire's own queues`,
        remedy: "Choose another id.",
      };
  }
}

function* unknown(path: Path, what: string, name: string, known: readonly string[]): Generator<Problem> {
  if (!known.includes(name))
    yield { path, cause: `there is no ${what} "${name}"`, remedy: suggest(name, known) };
}

function plainHttp(config: Config): Problem[] {
  const problems: Problem[] = [];
  mapMarked(Config, config, "url", (address, path) => {
    let node: unknown = config;
    const allowed = path.some((step) => {
      node = (node as Record<string | number, unknown>)[step];
      return isRecord(node) && node.allowHttp === true;
    });
    if (!allowed && !isPrivateChannel(address)) {
      problems.push({
        path,
        cause: "http:// would expose customers' data",
        remedy: "Use https://, or set allowHttp: true.",
      });
    }
    return address;
  });
  return problems;
}

function* checkAlerts({ alerts }: Config): Generator<Problem> {
  const given = [alerts?.smtpUrl, alerts?.from, alerts?.to].filter(Boolean).length;
  if (!alerts || given === 3 || (given === 0 && (alerts.webhookUrl || alerts.pagerDuty))) return;
  yield {
    path: ["alerts"],
    cause: "it is incomplete",
    remedy: "Give smtpUrl, from and to together, or webhookUrl, or pagerDuty, or several of these.",
  };
}

function* checkStore({ agreements, admin, provider }: Store, path: Path): Generator<Problem> {
  yield* repeats([...path, "agreements"], agreements, "businessId");
  if (admin && provider !== "shopify" && provider !== "woocommerce")
    yield {
      path: [...path, "admin"],
      cause: `Cartwire does not read ${provider}'s API`,
      remedy: "Remove the block.",
    };
  else if (admin && provider === "woocommerce" && !(admin.clientId && admin.clientSecret))
    yield {
      path: [...path, "admin"],
      cause: "there is nothing to log in with",
      remedy: "Put the consumer key in clientId, and its secret in clientSecret.",
    };
  else if (admin && !admin.accessToken && !(admin.clientId && admin.clientSecret)) {
    const remedy = "Set accessToken, or clientId and clientSecret.";
    yield { path: [...path, "admin"], cause: "there is nothing to log in with", remedy };
  }
}

function* checkDestination(config: Config, destination: Destination, path: Path): Generator<Problem> {
  for (const { path: own, type, id } of contractOf(destination).references?.(destination) ?? []) {
    const known = config.destinations.filter((other) => other.type === type).map((other) => other.id);
    if (id !== undefined) yield* unknown([...path, ...own], `${type} destination`, id, known);
  }
}

function* checkRoute(config: Config, route: Route, path: Path): Generator<Problem> {
  const ids = (entries: { id: string }[]): string[] => entries.map(({ id }) => id);
  yield* unknown([...path, "to"], "destination", route.to, ids(config.destinations));
  for (const [index, store] of route.stores?.entries() ?? []) {
    yield* unknown([...path, "stores", index], "store", store, ids(config.stores));
  }

  const type = config.destinations.find(({ id }) => id === route.to)?.type;
  const { takesJson, accepts: accepted = [] } = contractById(config, route.to);
  if (route.transform && type && !takesJson)
    yield {
      path: [...path, "transform"],
      cause: `a ${type} destination has a mapping of its own`,
      remedy: "Remove it. Only webhooks and archives take a transform.",
    };
  if (route.payload === "original" && type && !takesJson)
    yield {
      path: [...path, "payload"],
      cause: `a ${type} destination has a mapping of its own`,
      remedy: "Remove it. Its `fields` or `columns` reach the whole payload without this.",
    };
  for (const [index, pattern] of route.events.entries()) {
    yield* unknown([...path, "events", index], "event", pattern, EVENT_PATTERNS);
    if (!type || (pattern === "*" && takesJson)) continue;
    const stray = EventName.options.find(
      (event) => matchesEvent(pattern, event) && !accepted.includes(familyOf(event)),
    );
    if (stray)
      yield {
        path: [...path, "events", index],
        cause: `a ${type} destination cannot take ${stray}`,
        remedy: `Route only ${accepted.map((family) => `${family}.*`).join(", ")} to it.`,
      };
  }
}
