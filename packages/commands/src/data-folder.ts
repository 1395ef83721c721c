import { open, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Environment } from "@cartwire/contracts";
import { holdFolder } from "./folder-lock.ts";

/** What `up` generates, and how commands reach it. Both files hold settings by their variable names. */
type Kept = "secrets" | "connection";

const WAY_ON: Record<Kept, string> = {
  secrets: "Put back a copy, such as the one in a backup, or move it away and set CARTWIRE_SECRET_KEY.",
  connection: "`cartwire up` writes it anew.",
};

export function keptFile(folder: string, name: Kept): string {
  return join(folder, `${name}.json`);
}

function isEnvironment(value: unknown): value is Environment {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return Object.values(value).every((setting) => typeof setting === "string");
}

export async function readKept(folder: string, name: Kept): Promise<Environment> {
  const file = keptFile(folder, name);
  let cause = "it is not an object of settings";
  try {
    const values: unknown = JSON.parse(await readFile(file, "utf8"));
    if (isEnvironment(values)) return values;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return {};
    cause = code ?? "it is not valid JSON";
  }
  throw new Error(`Cannot read ${file} (${cause}). ${WAY_ON[name]}`);
}

/** Whole or not at all, and on disk before anything is encrypted under what it holds. */
export async function writeKept(folder: string, name: Kept, values: Environment): Promise<void> {
  const file = keptFile(folder, name);
  const draft = `${file}.new`;
  try {
    await writeFile(draft, `${JSON.stringify(values, null, 2)}\n`, { mode: 0o600, flush: true });
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  await rename(draft, file);
  // The new name survives a power cut only once the folder is synced too.
  const entries = await open(folder, "r");
  await entries.sync().finally(() => entries.close());
}

/** Gives the release. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const lock = await holdFolder(folder);
  if (!lock) throw inUse(folder);
  return () => lock.close();
}

export function inUse(folder: string): Error {
  return new Error(`Another Cartwire is running on ${folder}. Stop it, or choose another --data folder.`);
}

/** Earlier sources win, and an empty variable counts as unset. */
export function layered(...sources: Environment[]): Environment {
  return Object.fromEntries(
    sources.toReversed().flatMap((source) => Object.entries(source).filter(([, value]) => value)),
  );
}
