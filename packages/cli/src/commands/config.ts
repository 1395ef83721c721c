import { loadCatalog, withForeign } from "@cartwire/catalog";
import { count, note, type Output, report } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { withKeys } from "@cartwire/contracts";
import { checkFit } from "../config/check-fit.ts";
import { exportConfig } from "../config/export-config.ts";
import { ConfigError, readConfig } from "../config/read-config.ts";
import { carryOut, planFile } from "../plan/apply-file.ts";
import { describePlan } from "../plan/describe-plan.ts";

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
    const system = { broker: remote.broker, catalogs: await remote.catalogs(), keys: await remote.keys() };
    const plan = await planFile(system, file);
    const known = plan.before ? withKeys(plan.before, plan.namesBefore).destinations : [];
    for (const warning of await checkFit(
      remote.broker,
      known,
      withKeys(plan.after, plan.namesAfter).destinations,
    ))
      note(`Warning: ${warning}`);
    if (!options.dryRun) await carryOut(system, plan, "config apply");
    report(options, plan.changes, () => describePlan(plan.changes, options.dryRun ? "WOULD" : "DID"));
  });
}

export function print(options: RemoteOptions): Promise<void> {
  return withRemote(options, async (remote) => {
    const { main, copy } = await remote.catalogs();
    const loaded = await loadCatalog(main, await remote.keys(), copy);
    const { value, yaml } = exportConfig(loaded.config);
    report(options, value, () => yaml.trimEnd());
    const others = withForeign(loaded).instantMessages.length - loaded.config.instantMessages.length;
    if (others > 0)
      note(
        `Not shown: ${count(others, "journey")} from another program's documents. \`cartwire config import\` prints them.`,
      );
  });
}
