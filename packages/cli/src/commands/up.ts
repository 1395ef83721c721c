import { existsSync } from "node:fs";
import { loadGeneration, loadRoster } from "@cartwire/catalog";
import { keptFile, readKept } from "@cartwire/commands/data-folder";
import { note } from "@cartwire/commands/output";
import { readSettings } from "@cartwire/contracts";
import { openKeyring, type Running, type Starting } from "@cartwire/runtime";
import { carryOut, planFile } from "../plan/apply-file.ts";
import { describePlan } from "../plan/describe-plan.ts";
import { localUrl, startLocalSystem } from "../system/local-system.ts";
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

/** The token itself goes only to a terminal, since anything else may be a log. */
async function describeAddresses({ adminPort, publicPort }: Running, folder: string): Promise<string> {
  const settings = readSettings(process.env);
  const address = localUrl(settings.CARTWIRE_ADMIN_HOST, adminPort);
  const token = settings.CARTWIRE_ADMIN_TOKEN ?? (await readKept(folder, "secrets")).CARTWIRE_ADMIN_TOKEN;
  const where = settings.CARTWIRE_ADMIN_TOKEN ? "" : ` from ${keptFile(folder, "secrets")}`;
  return [
    process.stderr.isTTY && token
      ? `Console:  ${address}/#token=${encodeURIComponent(token)}`
      : `Console:  ${address}/ (sign in with CARTWIRE_ADMIN_TOKEN${where})`,
    `Webhooks: ${localUrl(settings.CARTWIRE_HOST, publicPort)}/webhooks/shopify`,
  ].join("\n");
}

export function up(options: Options): Promise<void> {
  return runUntilStopped(async (signal) => {
    const running = await startLocalSystem({
      folder: options.data,
      environment: process.env,
      signal,
      logTo: forgivingLogFile(),
      prepare: (starting) => prepare(starting, options),
    });
    const ready = running.ready.then(async () => note(await describeAddresses(running, options.data)));
    ready.catch(() => {});
    return { ...running, ready };
  });
}
