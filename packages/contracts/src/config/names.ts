import { z } from "zod";
import type { Config } from "./config.ts";
import { contractOf, type Destination } from "./destination.ts";
import type { Path } from "./problem.ts";
import type { Route } from "./routes.ts";

// Queues, records, messages and erasures know a store or a destination by its key, which is the first id that it had.
// A rename therefore moves no data. Only what people and partners see is translated.

export const Naming = z.object({
  kind: z.enum(["store", "destination"]),
  key: z.string(),
  name: z.string().describe("Its id in the configuration, or the last that it had."),
  former: z.array(z.string()).describe("Earlier ids that nothing else has taken since."),
  trait: z.string().describe("A store's domain, or a destination's type."),
});
/** Kept only for what has been renamed or removed. */
export type Naming = z.infer<typeof Naming>;
export type Kind = Naming["kind"];

export class Names {
  private readonly byKey = new Map<string, Naming>();
  private readonly byName = new Map<string, Naming>();
  private readonly byDomain = new Map<string, Naming>();

  constructor(readonly namings: readonly Naming[] = []) {
    for (const one of namings) for (const name of one.former) this.byName.set(`${one.kind} ${name}`, one);
    for (const one of namings) {
      this.byKey.set(`${one.kind} ${one.key}`, one);
      this.byName.set(`${one.kind} ${one.name}`, one);
      if (one.kind === "store") this.byDomain.set(one.trait, one);
    }
  }

  get hasRenames(): boolean {
    return this.namings.some(({ key, name, former }) => key !== name || former.length > 0);
  }

  find(kind: Kind, key: string): Naming | undefined {
    return this.byKey.get(`${kind} ${key}`);
  }

  nameOf(kind: Kind, key: string): string {
    return this.find(kind, key)?.name ?? key;
  }

  /** Undefined for what has its first id. */
  newNameOf(kind: Kind, key: string): string | undefined {
    const name = this.nameOf(kind, key);
    return name === key ? undefined : name;
  }

  /** Takes a former name too. */
  keyOf(kind: Kind, name: string): string {
    return this.byName.get(`${kind} ${name}`)?.key ?? name;
  }

  /** By its domain first, which also holds while a change of several ids is half written. */
  keyOfStore({ id, domain }: { id: string; domain: string }): string {
    return this.byDomain.get(domain)?.key ?? this.keyOf("store", id);
  }
}

function keyed<Entry extends { id: string }>(entry: Entry, key: string): Entry {
  return key === entry.id ? entry : { ...entry, id: key, currentId: entry.id };
}

function withValueAt<T>(node: T, [step, ...rest]: Path, value: string): T {
  if (step === undefined) return value as T;
  return { ...node, [step]: withValueAt((node as Record<string, unknown>)[step], rest, value) };
}

type KeyOf = (id: string) => string;

export function routesWithKeys(routes: Route[], storeKey: KeyOf, destinationKey: KeyOf): Route[] {
  return routes.map((route) => ({
    ...route,
    to: destinationKey(route.to),
    ...(route.stores && { stores: route.stores.map(storeKey) }),
  }));
}

/** The configuration as the services use it: every id is a key, and `nameOf` gives the id that was there. */
export function withKeys(config: Config, names: Names): Config {
  if (!names.hasRenames) return config;
  const storeKeys = new Map(config.stores.map((store) => [store.id, names.keyOfStore(store)]));
  const storeKey = (id: string): string => storeKeys.get(id) ?? id;
  const destinationKey = (id: string): string => names.keyOf("destination", id);
  const relinked = (destination: Destination): Destination =>
    (contractOf(destination).references?.(destination) ?? []).reduce(
      (result, { path, id }) => (id === undefined ? result : withValueAt(result, path, destinationKey(id))),
      destination,
    );
  return {
    ...config,
    stores: config.stores.map((store) => keyed(store, storeKey(store.id))),
    destinations: config.destinations.map((one) => keyed(relinked(one), destinationKey(one.id))),
    routes: routesWithKeys(config.routes, storeKey, destinationKey),
  };
}
