import { randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type Environment, normalizeDomain, Store } from "@cartwire/contracts";
import { InputError, sameName } from "@cartwire/tables";
import { COLUMNS, type Key, madeUpNames, valueFor } from "./columns.ts";
import type { Cell } from "./number-cell.ts";
import type { Sheet } from "./read-sheet.ts";

export interface StoreChange {
  action: "add" | "update";
  store: string;
  field: string;
  from?: string;
  to: string;
}

export interface Merged {
  stores: Store[];
  changes: StoreChange[];
  /** The sheet's line for each store that it names. */
  lines: Map<string, number>;
  problems: InputError[];
  notes: string[];
}

/** Of two columns that are both called Account_Source_Code, the customers' comes first. */
function assignColumns({ names, line }: Sheet): Map<Key, number> {
  const columns = new Map<Key, number>();
  for (const [index, name] of names.entries()) {
    const keys = (Object.keys(COLUMNS) as Key[]).filter((key) =>
      [key, ...COLUMNS[key]].some((known) => sameName(name, known)),
    );
    const key = keys.find((candidate) => !columns.has(candidate));
    if (key) columns.set(key, index);
    else if (keys.length > 0) throw new InputError(`two columns stand for ${keys[0]}`, line);
  }
  if (!columns.has("domain"))
    throw new InputError("there is no column X-Shopify-Shop-Domain or domain", line);
  return columns;
}

/** What a sheet cannot be expected to know. Nobody has the secret, so the store's webhooks are refused until it is set. */
function newStore(given: Partial<Record<Key, string>>): Record<string, unknown> {
  return { ...madeUpNames(given), webhookSecrets: [randomBytes(24).toString("hex")] };
}

function changesOf(before: Store | undefined, after: Store): StoreChange[] {
  const changed = (Object.keys(COLUMNS) as Key[]).filter(
    (key) => key !== "id" && !isDeepStrictEqual(before?.[key], after[key]),
  );
  const shown = (store: Store, key: Key): string => (key === "webhookSecrets" ? "(hidden)" : store[key]);
  return changed.map((field) => ({
    action: before ? "update" : "add",
    store: after.id,
    field,
    from: before && shown(before, field),
    to: shown(after, field),
  }));
}

function readCell(key: Key, cell: Cell | undefined, refuse: (cause: string) => void): string {
  const text = cell?.text.replace(/\s+/g, " ").trim() ?? "";
  try {
    if (cell?.fault) throw new InputError(cell.fault);
    return valueFor(key, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(key === "webhookSecrets" ? error.message : `"${text.slice(0, 40)}" ${error.message}`);
    return "";
  }
}

/** Lays a sheet's rows over the stores, by domain. It removes no store, and an empty cell changes nothing. */
export function mergeSheet(stored: Store[], sheet: Sheet, environment: Environment): Merged {
  const columns = assignColumns(sheet);
  const stores = new Map(stored.map((store) => [store.domain, store]));
  const merged: Omit<Merged, "stores"> = { changes: [], lines: new Map(), problems: [], notes: [] };
  const ignored = sheet.names.flatMap((name, index) => {
    if ([...columns.values()].includes(index)) return [];
    if (name) return JSON.stringify(name);
    return sheet.rows.some(({ cells }) => cells[index]?.text.trim())
      ? `column ${index + 1}, which has no header`
      : [];
  });
  if (ignored.length > 0) merged.notes.push(`Ignored columns: ${ignored.join(", ")}.`);

  const seen = new Map<string, number>();
  for (const { line, cells } of sheet.rows) {
    const refuse = (cause: string): void => void merged.problems.push(new InputError(cause, line));
    const problemsBefore = merged.problems.length;
    const filled = [...columns]
      .map(([key, index]) => [
        key,
        readCell(key, cells[index], (cause) => refuse(`${sheet.names[index]} ${cause}`)),
      ])
      .filter(([, value]) => value);
    if (merged.problems.length > problemsBefore) continue;
    const { webhookSecrets: secret, ...given }: Partial<Record<Key, string>> = Object.fromEntries(filled);
    const domain = normalizeDomain(given.domain ?? "");
    const before = stores.get(domain);
    const variable = /^\$\{(\w+)\}$/.exec(secret ?? "")?.[1];

    if (!domain) refuse("the shop domain is empty");
    else if (seen.has(domain)) refuse(`${domain} is on line ${seen.get(domain)} too`);
    else if (before && given.id && given.id !== before.id)
      refuse(`${domain} is the store "${before.id}", which a sheet cannot rename`);
    else if (variable && !environment[variable]) refuse(`the environment variable ${variable} is not set`);
    else {
      seen.set(domain, line);
      const secrets = secret && { webhookSecrets: [variable ? environment[variable] : secret] };
      const parsed = Store.safeParse({ ...(before ?? newStore({ ...given, domain })), ...given, ...secrets });
      for (const { path, code, message } of parsed.error?.issues ?? []) {
        const key = path[0] as Key;
        const column = sheet.names[columns.get(key) ?? -1];
        refuse(
          code === "invalid_type"
            ? `a new store needs ${column ? `a value for ${column}` : `the column ${key}`}`
            : `${column ?? key}: ${message}`,
        );
      }
      if (!parsed.success) continue;
      stores.set(domain, parsed.data);
      merged.lines.set(parsed.data.domain, line);
      merged.changes.push(...changesOf(before, parsed.data));
      if (!before && !secret)
        merged.notes.push(
          `${parsed.data.id} has no webhook secret yet, so its webhooks will get 401 until you set one.`,
        );
    }
  }
  return { ...merged, stores: [...stores.values()] };
}
