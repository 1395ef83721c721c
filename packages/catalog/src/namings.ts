import { isDeepStrictEqual } from "node:util";
import { Names, Naming, type Roster, routesWithKeys } from "@cartwire/contracts";
import type { Catalog, CollectionSpec } from "./catalog.ts";
import type { Outline } from "./outline.ts";
import { DESTINATIONS, STORES } from "./sections.ts";

const NAMINGS: CollectionSpec = { name: "cartwireNames", key: "id" };

export async function loadNames(catalog: Catalog): Promise<Names> {
  return new Names((await catalog.collection(NAMINGS).list()).map(({ value }) => Naming.parse(value)));
}

/** It needs no key, and no configuration that is still valid. */
export async function loadRoster(catalog: Catalog): Promise<Roster> {
  const [stores, destinations] = [catalog.collection(STORES), catalog.collection(DESTINATIONS)];
  return {
    stores: (await stores.list()).map(({ value }) => ({ id: `${value.id}`, domain: `${value.domain}` })),
    destinations: (await destinations.list()).map(({ value }) => ({
      id: `${value.id}`,
      type: `${value.type}`,
    })),
  };
}

export async function saveNames(catalog: Catalog, { namings }: Names): Promise<void> {
  const collection = catalog.collection(NAMINGS);
  const stored = new Map((await collection.list()).map((entry) => [String(entry.value.id), entry]));
  for (const naming of namings) {
    const id = `${naming.kind} ${naming.key}`;
    const before = stored.get(id);
    stored.delete(id);
    if (before && isDeepStrictEqual(Naming.parse(before.value), naming)) continue;
    if (!(await collection.put({ id, ...naming }, before?.revision ?? 0)).ok)
      throw new Error(`${id} was changed by someone else meanwhile; apply again`);
  }
  for (const id of stored.keys()) await collection.delete(id);
}

export function outlineWithKeys(outline: Outline, names: Names): Outline {
  const [storeKey, destinationKey] = [
    (id: string): string => names.keyOf("store", id),
    (id: string): string => names.keyOf("destination", id),
  ];
  return {
    ...outline,
    routes: routesWithKeys(outline.routes, storeKey, destinationKey),
    stores: outline.stores.map((store) => ({ ...store, id: storeKey(store.id) })),
    destinations: outline.destinations.map((one) => ({
      ...one,
      id: destinationKey(one.id),
      feeds: one.feeds && destinationKey(one.feeds),
    })),
  };
}
