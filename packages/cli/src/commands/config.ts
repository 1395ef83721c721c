import { applyConfig, loadConfig } from "@cartwire/catalog";
import { layered } from "@cartwire/commands/data-folder";
import { count, note, type Output, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { audit } from "@cartwire/operations";
import { saveConfig } from "@cartwire/runtime";
import { checkFit } from "../config/check-fit.ts";
import { exportConfig } from "../config/export-config.ts";
import { ConfigError, readConfig } from "../config/read-config.ts";

export async function check(file: string, options: Output): Promise<void> {
  try {
    const { stores, destinations, routes } = await readConfig(file, process.env);
    const summary = [
      count(stores.length, "store"),
      count(destinations.length, "destination"),
      count(routes.length, "route"),
    ];
    report(options, [], () => `${file} is valid: ${summary.join(", ")}.`);
  } catch (error) {
    if (error instanceof ConfigError && options.json) {
      report(
        options,
        error.problems.map((problem) => ({ file, ...problem })),
        String,
      );
    }
    throw error;
  }
}

export function apply(file: string, options: RemoteOptions & { dryRun?: boolean }): Promise<void> {
  return withRemote(options, async (remote) => {
    const [catalogs, keys] = [await remote.catalogs(), await remote.keys()];
    // A stored configuration that no longer loads must not stand in the way of the file that mends it.
    const storedSecrets = await loadConfig(catalogs.main, keys).then(
      (stored) => exportConfig(stored).secrets,
      () => ({}),
    );
    const config = await readConfig(file, layered(process.env, storedSecrets));
    const known = await remote.outline().then(
      ({ destinations }) => destinations,
      () => [],
    );
    for (const warning of await checkFit(remote.broker, known, config.destinations))
      note(`Warning: ${warning}`);
    const changes = options.dryRun
      ? await applyConfig(catalogs.main, keys, config, { dryRun: true })
      : await saveConfig(remote.broker, catalogs, keys, config);

    if (!options.dryRun && changes.length > 0) await audit(remote, "config apply", { changes });
    const rows = changes.map(({ action, collection, key }) => [action, collection, key]);
    const headers = [options.dryRun ? "WOULD" : "DID", "IN", "NAME"];
    report(options, changes, () => (changes.length === 0 ? "Nothing to change." : table(headers, rows)));
  });
}

export function print(options: RemoteOptions): Promise<void> {
  return withRemote(options, async (remote) => {
    const { value, yaml } = exportConfig(
      await loadConfig((await remote.catalogs()).main, await remote.keys()),
    );
    report(options, value, () => yaml.trimEnd());
  });
}
