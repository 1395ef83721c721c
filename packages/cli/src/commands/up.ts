import { existsSync } from "node:fs";
import { loadGeneration, loadRoster } from "@cartwire/catalog";
import { note } from "@cartwire/commands/output";
import { openKeyring, type Starting } from "@cartwire/runtime";
import { carryOut, planFile } from "../plan/apply-file.ts";
import { describePlan } from "../plan/describe-plan.ts";
import { startLocalSystem } from "../system/local-system.ts";
import { forgivingLogFile } from "../system/log-file.ts";
import { checkPaused, describePaused, type Paused, pauseFirst } from "../system/start-paused.ts";
import { runUntilStopped } from "../system/until-stopped.ts";
import { DEFAULT_CONFIG_FILE } from "./init.ts";

interface Options {
  config?: string;
  data: string;
  paused?: Paused;
}

/** A file that merely lies there never overwrites what `config apply` has stored. */
async function applyFirst(
  { broker, catalogs, patiently }: Starting,
  { config: named, paused }: Options,
): Promise<void> {
  const file = named ?? (existsSync(DEFAULT_CONFIG_FILE) ? DEFAULT_CONFIG_FILE : undefined);
  if (file === undefined) return;
  const known = catalogs.copy ?? catalogs.main;
  if (!named && (await patiently("read the configuration", () => loadGeneration(known))) > 0)
    return note(
      `Using the stored configuration. To apply ${file}, give --config or run \`cartwire config apply\`.`,
    );

  const keys = await patiently("read the keys", () => openKeyring(broker, broker.settings));
  const system = { broker, catalogs, keys };
  const plan = await planFile(system, file, patiently);
  checkPaused(paused, plan.after.destinations);
  await patiently("store the configuration", () => carryOut(system, plan, "up --config"));
  if (plan.changes.length > 0) note(describePlan(plan.changes, "DID"));
}

async function prepare(starting: Starting, options: Options): Promise<void> {
  const { broker, catalogs, patiently } = starting;
  await applyFirst(starting, options);
  const { paused } = options;
  if (!paused) return;
  const known = catalogs.copy ?? catalogs.main;
  checkPaused(paused, (await patiently("read the configuration", () => loadRoster(known))).destinations);
  note(describePaused(await patiently("pause the destinations", () => pauseFirst(broker, known, paused))));
}

export function up(options: Options): Promise<void> {
  return runUntilStopped((signal) =>
    startLocalSystem({
      folder: options.data,
      environment: process.env,
      signal,
      logTo: forgivingLogFile(),
      prepare: (starting) => prepare(starting, options),
    }),
  );
}
