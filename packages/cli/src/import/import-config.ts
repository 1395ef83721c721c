import { isDeepStrictEqual } from "node:util";
import type { Document } from "@cartwire/catalog";
import { count, note, type Output, printable, report } from "@cartwire/commands/output";
import { normalizeDomain } from "@cartwire/contracts";
import type { Document as Yaml } from "yaml";
import { placeholderFor } from "../config/export-config.ts";
import { type Found, isDatabase, readDocuments } from "./read-documents.ts";
import { CONVERTERS, type Kind, kindOf } from "./recognise.ts";
import { append, listIn, readBase } from "./yaml-file.ts";

const MAX_NOTES = 100;

const PLACES: Record<Kind, { path: string[]; noun: string; keyOf(entry: Document): string }> = {
  stores: { path: ["stores"], noun: "store", keyOf: ({ domain }) => normalizeDomain(String(domain)) },
  instantMessages: { path: ["instantMessages"], noun: "journey", keyOf: (one) => String(one.accountSource) },
  accountSources: {
    path: ["agreements", "accountSources"],
    noun: "agreement rule",
    keyOf: (one) => String(one.accountSource),
  },
};

type Entries = Record<Kind, Map<string, Document>>;

/** Of documents that disagree about one thing, none is taken: nothing says which the old system used. */
function convert(found: Found[], notes: string[]): Entries {
  const entries: Entries = { stores: new Map(), instantMessages: new Map(), accountSources: new Map() };
  const disputed: [Kind, string][] = [];
  for (const { place, document, cause: fault } of found) {
    const kind = document && kindOf(document);
    const converted = kind && CONVERTERS[kind](document);
    if (!converted || "cause" in converted) {
      const cause =
        fault ??
        converted?.cause ??
        (document ? "it is no store, journey or agreement rule" : "it is not a JSON document");
      notes.push(`Left out ${place}: ${cause}.`);
    } else if (!isDeepStrictEqual(entries[kind].get(converted.key) ?? converted.entry, converted.entry)) {
      disputed.push([kind, converted.key]);
      notes.push(`Left out ${place}, and the other document for ${converted.key}: they disagree.`);
    } else if (!entries[kind].has(converted.key)) {
      entries[kind].set(converted.key, converted.entry);
      notes.push(...(converted.notes ?? []));
    }
  }
  for (const [kind, key] of disputed) entries[kind].delete(key);
  return entries;
}

function withSecrets(stores: Document[], taken: Set<string>): Document[] {
  return stores.map((store) => {
    let id = String(store.id);
    for (let number = 2; taken.has(id); number++) id = `${String(store.id).slice(0, 58)}-${number}`;
    taken.add(id);
    return { ...store, id, webhookSecrets: [placeholderFor(id)] };
  });
}

/** Without any store, nothing tells whose an account source is. */
function outsideSources(yaml: Yaml): string[] {
  const stores = listIn(yaml, ["stores"]);
  const known = new Set([
    ...stores.flatMap((store) => [store.customerAccountSource, store.txnSourceCode]),
    ...listIn(yaml, ["outsideSources"]).map(({ accountSource }) => accountSource),
  ]);
  const named = [PLACES.instantMessages, PLACES.accountSources].flatMap(({ path, keyOf }) =>
    listIn(yaml, path).map(keyOf),
  );
  return stores.length > 0 ? [...new Set(named)].filter((source) => !known.has(source)) : [];
}

function withFlags(key: unknown, value: unknown): unknown {
  return /^(isCDPTarget|mandatory)$/.test(String(key)) && /^(true|false)$/.test(String(value))
    ? value === "true"
    : value;
}

export async function importConfig(given: string[], options: Output & { config?: string }): Promise<void> {
  const sources = given.length > 0 ? given : [process.env.MONGODB_URL].flatMap((url) => url || []);
  if (sources.length === 0)
    throw new Error("Name a MongoDB URL or files from mongoexport, or set MONGODB_URL.");
  const yaml = await readBase(options.config);
  const found: Found[] = [];
  for (const source of sources) {
    const own = await readDocuments(source);
    if (own.length === 0 && !isDatabase(source)) note(printable(`${source} holds no document.`));
    found.push(...own);
  }

  const notes: string[] = [];
  const entries = convert(found, notes);
  const isEmpty = Object.values(entries).every(({ size }) => size === 0);
  const added = Object.entries(PLACES).map(([kind, { path, noun, keyOf }]) => {
    const present = new Set(listIn(yaml, path).map(keyOf));
    const fresh = [...entries[kind as Kind]].flatMap(([key, entry]) => (present.has(key) ? [] : [entry]));
    const kept = entries[kind as Kind].size - fresh.length;
    if (kept > 0) notes.push(`Kept as ${options.config} has them: ${count(kept, noun)}.`);
    append(
      yaml,
      path,
      kind === "stores" ? withSecrets(fresh, new Set(listIn(yaml, path).map(({ id }) => String(id)))) : fresh,
    );
    return count(fresh.length, noun);
  });
  const outside = outsideSources(yaml);
  append(
    yaml,
    ["outsideSources"],
    outside.map((accountSource) => ({ accountSource })),
  );
  if (outside.length > 0)
    notes.unshift(
      `No store has these account sources, so they are listed under outsideSources: ${outside.slice(0, 20).join(", ")}${outside.length > 20 ? ", …" : "."}`,
    );
  if (entries.accountSources.size > 0 && !yaml.hasIn(["agreements", "ldsUrl"]))
    notes.unshift("Set agreements.ldsUrl, or no revision is checked.");
  if (entries.stores.size > 0)
    notes.unshift("No secret is copied. Set the variable that each new store's webhookSecrets names.");

  for (const text of notes.slice(0, MAX_NOTES)) note(printable(text));
  if (notes.length > MAX_NOTES) note(`And ${notes.length - MAX_NOTES} more.`);
  if (isEmpty)
    throw new Error(
      `Found no store, journey or agreement rule.${sources.some(isDatabase) ? " Check the database's name, at the end of the URL." : ""}`,
    );
  report(options, yaml.toJS({ maxAliasCount: 20_000, reviver: withFlags }), () =>
    yaml.toString({ lineWidth: 0 }).trimEnd(),
  );
  note(`Imported ${added.join(", ")}. Nothing was applied.`);
}
