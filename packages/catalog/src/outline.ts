import { Config, contractOf, type Destination, fedBy, isDestinationType } from "@cartwire/contracts";
import type { Catalog, Document } from "./catalog.ts";
import { DESTINATIONS, SETTINGS, STORES } from "./sections.ts";

export interface Outline {
  routes: Config["routes"];
  stores: { id: string; provider: string }[];
  /** `feeds` is the destination that one hands on to, and `stage` the queue that some of its events pass first. */
  destinations: { id: string; type: string; feeds?: string; stage?: string; shadow?: boolean }[];
}

export function outlineOf(routes: Config["routes"], destinations: Document[], stores: Document[]): Outline {
  function describe(document: Document): Outline["destinations"][number] {
    const [id, type] = [String(document.id), String(document.type)];
    if (!isDestinationType(type)) return { id, type };
    return {
      id,
      type,
      shadow: document.shadow === true || undefined,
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
