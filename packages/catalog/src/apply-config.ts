import { isDeepStrictEqual } from "node:util";
import type { Config } from "@cartwire/contracts";
import type { Catalog, Collection, Document, Stored } from "./catalog.ts";
import { type Keyring, WrongKeyError } from "./keyring.ts";
import { GENERATION, type Section, WRITE_ORDER, withSecrets } from "./sections.ts";

export interface Change {
  action: "add" | "update" | "remove";
  collection: string;
  key: string;
}

interface Step extends Change {
  run(): Promise<void>;
}

/** Makes Cartwire's own documents equal to `config`. Safe to repeat after an interruption. */
export async function applyConfig(
  catalog: Catalog,
  keys: Keyring,
  config: Config,
  { dryRun = false }: { dryRun?: boolean } = {},
): Promise<Change[]> {
  const writes: Step[] = [];
  const removals: Step[] = [];
  for (const section of WRITE_ORDER) {
    const steps = await planSection(catalog.collection(section), section, keys, config);
    writes.push(...steps.filter(({ action }) => action !== "remove"));
    removals.unshift(...steps.filter(({ action }) => action === "remove"));
  }

  const steps = [...writes, ...removals];
  if (!dryRun && steps.length > 0) {
    for (const step of steps) await step.run();
    const generation = catalog.collection(GENERATION);
    await generation.put({ id: "config" }, (await generation.get("config"))?.revision ?? 0);
  }
  return steps.map(({ action, collection, key }) => ({ action, collection, key }));
}

async function planSection(
  collection: Collection,
  section: Section,
  keys: Keyring,
  config: Config,
): Promise<Step[]> {
  const keyOf = (document: Document): string => String(document[section.key]);
  const stored = new Map((await collection.list()).map((entry) => [keyOf(entry.value), entry]));
  const wanted = new Map(section.documents(config).map((document) => [keyOf(document), plain(document)]));

  /** A unique value that moves to another document, as when a store is renamed, must be freed first. */
  async function freeUniqueValues(document: Document): Promise<void> {
    for (const [key, { value }] of stored) {
      if (key === keyOf(document) || !section.unique?.some((field) => value[field] === document[field]))
        continue;
      await collection.delete(key);
      stored.delete(key);
    }
  }

  async function write(key: string, document: Document): Promise<void> {
    await freeUniqueValues(document);
    const sealed = withSecrets(section, document, keys.seal);
    const result = await collection.put(sealed, stored.get(key)?.revision ?? 0);
    if (!result.ok)
      throw new Error(`${section.name} "${key}" was changed by someone else meanwhile; apply again`);
    stored.set(key, { value: sealed, revision: result.revision });
  }

  const steps: Step[] = [];
  for (const [key, document] of wanted) {
    const before = stored.get(key);
    if (before && holds(section, keys, before, document)) continue;
    steps.push({
      action: before ? "update" : "add",
      collection: section.name,
      key,
      run: () => write(key, document),
    });
  }
  for (const key of stored.keys()) {
    if (!wanted.has(key))
      steps.push({ action: "remove", collection: section.name, key, run: () => collection.delete(key) });
  }
  return steps;
}

function plain(document: Document): Document {
  return JSON.parse(JSON.stringify(document));
}

/** A secret that has been damaged is simply written anew. */
function holds(section: Section, keys: Keyring, stored: Stored, document: Document): boolean {
  try {
    return isDeepStrictEqual(withSecrets(section, stored.value, keys.unseal), document);
  } catch (error) {
    if (error instanceof WrongKeyError) return false;
    throw error;
  }
}
