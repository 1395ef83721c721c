import { randomBytes } from "node:crypto";
import { mkdir, open, readFile, rename } from "node:fs/promises";
import { join } from "node:path";
import { type Environment, SECOND } from "@cartwire/contracts";
import lockfile from "proper-lockfile";

/** What `up` generates, and how commands reach it. Both files hold settings by their variable names. */
type Kept = "secrets" | "connection";

export async function readKept(folder: string, name: Kept): Promise<Environment> {
  const file = join(folder, `${name}.json`);
  try {
    return JSON.parse(await readFile(file, "utf8"));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return {};
    throw new Error(`Cannot read ${file} (${code ?? "it is not valid JSON"}).`);
  }
}

/** Whole or not at all, and on disk before anything is encrypted under what it holds. */
export async function writeKept(folder: string, name: Kept, values: Environment): Promise<void> {
  const file = join(folder, `${name}.json`);
  const handle = await open(`${file}.new`, "w", 0o600);
  await handle.writeFile(`${JSON.stringify(values, null, 2)}\n`);
  await handle.sync();
  await handle.close();
  await rename(`${file}.new`, file);
}

export async function ensureSecrets(folder: string, given: Environment): Promise<Environment> {
  const kept = await readKept(folder, "secrets");
  const missing = ["CARTWIRE_SECRET_KEY", "CARTWIRE_ADMIN_TOKEN", "CARTWIRE_READONLY_TOKEN"].filter(
    (name) => !given[name] && !kept[name],
  );
  for (const name of missing) kept[name] = randomBytes(32).toString("hex");
  if (missing.length > 0) await writeKept(folder, "secrets", kept);
  return kept;
}

/** Gives the release. The lock of a killed process goes stale in a few seconds, which are waited out. */
export async function lockFolder(
  folder: string,
  onLost: (error: Error) => void,
): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const release = await lockfile
    .lock(folder, {
      lockfilePath: join(folder, "lock"),
      stale: 3 * SECOND,
      update: SECOND,
      retries: { retries: 50, factor: 1, minTimeout: 100 },
      onCompromised: onLost,
    })
    .catch((error: NodeJS.ErrnoException) => {
      throw error.code === "ELOCKED" ? inUse(folder) : error;
    });
  return () => release().catch(() => {});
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
