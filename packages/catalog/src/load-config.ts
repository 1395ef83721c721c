import {
  Config,
  contractOf,
  type Destination,
  describeIssues,
  fedBy,
  isDestinationType,
} from "@cartwire/contracts";
import type { Catalog, Document } from "./catalog.ts";
import type { Keyring } from "./keyring.ts";
import { DESTINATIONS, GENERATION, SETTINGS, STORES, WRITE_ORDER, withSecrets } from "./sections.ts";

/** Changes with every apply that changes something; 0 before the first. */
export async function loadGeneration(catalog: Catalog): Promise<number> {
  return (await catalog.collection(GENERATION).get("config"))?.revision ?? 0;
}

export interface Outline {
  routes: Config["routes"];
  stores: { id: string; provider: string }[];
  /** `feeds` is the destination that one hands on to, and `stage` the queue that some of its events pass first. */
  destinations: { id: string; type: string; feeds?: string; stage?: string }[];
}

export function outlineOf(routes: Config["routes"], destinations: Document[], stores: Document[]): Outline {
  function describe(document: Document): Outline["destinations"][number] {
    const [id, type] = [String(document.id), String(document.type)];
    if (!isDestinationType(type)) return { id, type };
    return {
      id,
      type,
      feeds: fedBy(document as Destination),
      stage: Object.values(contractOf({ type }).stages ?? {})[0],
    };
  }
  return {
    routes,
    destinations: destinations.map(describe),
    stores: stores.map(({ id, provider = "shopify" }) => ({ id: String(id), provider: String(provider) })),
  };
}

/** The parts that hold no secret, and so need no key. */
export async function loadOutline(catalog: Catalog): Promise<Outline> {
  const routes = Config.shape.routes.parse((await catalog.collection(SETTINGS).get("routes"))?.value.routes);
  const stored = await catalog.collection(DESTINATIONS).list();
  const stores = (await catalog.collection(STORES).list()).map(({ value }) => value);
  return outlineOf(
    routes,
    stored.map(({ value }) => value),
    stores,
  );
}

export async function loadConfig(catalog: Catalog, keys: Keyring): Promise<Config> {
  const config: Document = {};
  for (const section of WRITE_ORDER.toReversed()) {
    const stored = await catalog.collection(section).list();
    const documents = stored.map(({ value }) => withSecrets(section, value, keys.unseal));
    if (section === SETTINGS) Object.assign(config, ...documents.map(({ id: _id, ...setting }) => setting));
    else config[section.field ?? section.name] = documents;
  }
  const parsed = Config.safeParse(config);
  if (!parsed.success)
    throw new Error(`the stored configuration is not valid: ${describeIssues(parsed.error)}`);
  return parsed.data;
}
