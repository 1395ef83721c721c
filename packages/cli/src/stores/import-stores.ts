import { createInterface } from "node:readline/promises";
import { loadConfig, loadGeneration } from "@cartwire/catalog";
import { count, note, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { type Config, formatPath } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { saveConfig } from "@cartwire/runtime";
import { InputError } from "@cartwire/tables";
import { checkWhole } from "../config/check-whole.ts";
import { COLUMN_NAMES } from "./columns.ts";
import { type Merged, mergeSheet } from "./merge-sheet.ts";
import { readSheet, type SheetOptions } from "./read-sheet.ts";

const MAX_STORES = 5000;
const MAX_PROBLEMS_SHOWN = 50;

interface Options extends RemoteOptions, SheetOptions {
  yes?: boolean;
}

async function plan(file: string, stored: Config, options: Options): Promise<Merged> {
  const sheet = await readSheet(file, COLUMN_NAMES, options);
  sheet.notes.forEach(note);
  const merged = mergeSheet(stored.stores, sheet, process.env);
  const { stores, lines, problems } = merged;
  if (stores.length > MAX_STORES) throw new InputError(`it would make more than ${MAX_STORES} stores`);
  for (const { path, cause, remedy } of problems.length > 0
    ? []
    : (await checkWhole({ ...stored, stores })).problems) {
    const line = path[0] === "stores" ? lines.get(stores[Number(path[1])]?.domain ?? "") : undefined;
    problems.push(new InputError(`${formatPath(line ? path.slice(2) : path)}: ${cause}. ${remedy}`, line));
  }
  if (problems.length === 0) return merged;
  const shown = problems.slice(0, MAX_PROBLEMS_SHOWN).map((problem) => problem.at(file));
  throw new Error([...shown, `${count(problems.length, "problem")}. Nothing was changed.`].join("\n"));
}

async function confirmed({ yes, json }: Options): Promise<boolean> {
  if (yes || json || !process.stdin.isTTY) return yes === true;
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  return /^y/i.test(await prompt.question("Apply these changes? [y/N] ").finally(() => prompt.close()));
}

export function importStores(file: string, options: Options): Promise<void> {
  return withRemote(options, async (remote) => {
    const [catalogs, keys] = [await remote.catalogs(), await remote.keys()];
    const generation = await loadGeneration(catalogs.main);
    const stored = await loadConfig(catalogs.main, keys, catalogs.copy);
    const { stores, changes, notes } = await plan(file, stored, options).catch((error: unknown) => {
      throw error instanceof InputError ? new Error(error.at(file)) : error;
    });

    const rows = changes.map(({ action, store, field, from, to }) => [action, store, field, from, to]);
    report(options, changes, () =>
      rows.length > 0 ? table(["ACTION", "STORE", "FIELD", "FROM", "TO"], rows) : "Nothing to change.",
    );
    notes.forEach(note);
    if (changes.length === 0) return;
    if (!(await confirmed(options))) return note("Nothing was changed. Add --yes to apply this.");
    if ((await loadGeneration(catalogs.main)) !== generation)
      throw new Error("The configuration has changed meanwhile. Run it again.");
    await audit(remote, "stores import", { stores: [...new Set(changes.map(({ store }) => store))] });
    await saveConfig(remote.broker, catalogs, keys, { ...stored, stores });
    note("Applied. `cartwire config export` prints the result, for your configuration file.");
  });
}
