import { Config, describeIssues } from "@cartwire/contracts";
import type { InstantMessageRule } from "@cartwire/contracts/journeys";
import type { Catalog, Document } from "./catalog.ts";
import { type Flaw, foreignRules, MAX_FOREIGN_RULES } from "./foreign-rules.ts";
import { type Keyring, WrongKeyError } from "./keyring.ts";
import {
  GENERATION,
  INSTANT_MESSAGES,
  SETTINGS,
  type Section,
  WRITE_ORDER,
  withSecrets,
} from "./sections.ts";

/** Changes with every apply that changes something; 0 before the first. */
export async function loadGeneration(catalog: Catalog): Promise<number> {
  return (await catalog.collection(GENERATION).get("config"))?.revision ?? 0;
}

export class InvalidConfigError extends Error {
  constructor(cause: string) {
    super(`the stored configuration is not valid: ${cause}`);
  }
}

export interface Loaded {
  /** What has been applied. */
  config: Config;
  /** The journeys that another program keeps in MongoDB. */
  foreign: InstantMessageRule[];
  flaws: Flaw[];
}

/** An entry of the configuration goes before another program's document for the same account source. */
export function withForeign({ config, foreign }: Pick<Loaded, "config" | "foreign">): Config {
  const own = new Set(config.instantMessages.map(({ accountSource }) => accountSource));
  const others = foreign.filter(({ accountSource }) => !own.has(accountSource));
  return { ...config, instantMessages: [...config.instantMessages, ...others] };
}

export async function loadForeign(catalog: Catalog): Promise<ReturnType<typeof foreignRules>> {
  return foreignRules(await catalog.collection(INSTANT_MESSAGES).listForeign(MAX_FOREIGN_RULES));
}

/** Gives the cause if it cannot be used. */
function open(section: Section, value: Document, keys: Keyring): Document | string {
  const document = withSecrets(section, value, keys.unseal);
  const { error } = section.schema.safeParse(document);
  return error ? describeIssues(error) : document;
}

/**
 * A broken store or destination cannot simply be left out, since its events would be refused or lost. So it needs
 * `copy`, which has what was last applied, and without that the whole configuration is refused.
 */
async function loadSection(
  section: Section,
  { catalog, copy }: { catalog: Catalog; copy?: Catalog },
  keys: Keyring,
  flaws: Flaw[],
): Promise<Document[]> {
  const documents: Document[] = [];
  for (const { value } of await catalog.collection(section).list()) {
    let opened: Document | string;
    try {
      opened = open(section, value, keys);
    } catch (error) {
      if (!copy || !(error instanceof WrongKeyError)) throw error;
      opened = "a secret in it cannot be decrypted";
    }
    if (typeof opened !== "string") {
      documents.push(opened);
      continue;
    }
    const key = String(value[section.key]);
    if (!copy && section !== INSTANT_MESSAGES)
      throw new InvalidConfigError(`"${key}" in ${section.name}: ${opened}`);
    const applied = await copy?.collection(section).get(key);
    if (applied) documents.push(withSecrets(section, applied.value, keys.unseal));
    flaws.push({ collection: section.name, key, cause: opened, hasStandIn: applied !== undefined });
  }
  return documents;
}

/** `copy` stands in for documents that have been broken in `catalog`. */
export async function loadCatalog(catalog: Catalog, keys: Keyring, copy?: Catalog): Promise<Loaded> {
  const sources = { catalog, copy: copy && (await loadGeneration(copy)) > 0 ? copy : undefined };
  const { rules: foreign, flaws } = await loadForeign(catalog);
  const config: Document = {};
  for (const section of WRITE_ORDER.toReversed()) {
    const documents = await loadSection(section, sources, keys, flaws);
    if (section === SETTINGS) Object.assign(config, ...documents.map(({ id: _id, ...setting }) => setting));
    else config[section.field ?? section.name] = documents;
  }
  const parsed = Config.safeParse(config);
  if (!parsed.success) throw new InvalidConfigError(describeIssues(parsed.error));
  return { config: parsed.data, foreign, flaws };
}

export async function loadConfig(catalog: Catalog, keys: Keyring, copy?: Catalog): Promise<Config> {
  return (await loadCatalog(catalog, keys, copy)).config;
}
