import { loadConfig, loadGeneration } from "@cartwire/catalog";
import { ensureSecrets, layered, lockFolder, writeKept } from "@cartwire/commands/data-folder";
import { withConnection } from "@cartwire/commands/remote";
import { type Config, type Environment, readSettings } from "@cartwire/contracts";
import { type Running, type RunOptions, runServices, saveConfig } from "@cartwire/runtime";
import { loadServices } from "../services.ts";
import { runLocalNats } from "./local-nats.ts";

export interface LocalSystemOptions {
  folder: string;
  environment: Environment;
  /** What to apply before the services start, given what is stored. */
  configure?(stored: () => Promise<Config | undefined>): Promise<Config | undefined>;
  logTo?: RunOptions["logTo"];
}

/** All services in this process, on one data folder. */
export async function startLocalSystem({
  folder,
  environment,
  configure,
  logTo,
}: LocalSystemOptions): Promise<Running> {
  const given = readSettings(environment);
  let fail: (error: Error) => void = () => {};
  const failed = new Promise<Error>((resolve) => {
    fail = resolve;
  });
  const closers = [await lockFolder(folder, fail)];
  async function stop(): Promise<void> {
    for (const close of closers.splice(0).reverse()) await close();
  }

  try {
    const nats = given.NATS_URL ? undefined : await runLocalNats(folder, fail);
    if (nats) closers.push(nats.stop);
    const connection = { NATS_URL: nats?.url ?? given.NATS_URL, MONGODB_URL: given.MONGODB_URL };
    await writeKept(folder, "connection", { ...connection, embedded: nats && "true" });
    const secrets = await ensureSecrets(folder, environment);
    const settings = readSettings(layered(connection, environment, secrets)) as RunOptions["settings"];

    if (configure) await applyFirst(settings, configure);
    const running = await runServices({ services: await loadServices(), settings, logTo });
    closers.push(running.stop);
    return { ...running, broken: Promise.race([running.broken, failed]), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function applyFirst(
  settings: RunOptions["settings"],
  configure: NonNullable<LocalSystemOptions["configure"]>,
): Promise<void> {
  return withConnection(settings, async (remote) => {
    const catalogs = await remote.catalogs();
    const [known, keys] = [catalogs.copy ?? catalogs.main, await remote.keys()];
    const config = await configure(async () =>
      (await loadGeneration(known)) > 0 ? loadConfig(known, keys) : undefined,
    );
    if (config) await saveConfig(remote.broker, catalogs, keys, config);
  });
}
