import { existsSync } from "node:fs";
import { layered } from "@cartwire/commands/data-folder";
import { note } from "@cartwire/commands/output";
import type { Config } from "@cartwire/contracts";
import { exportConfig } from "../config/export-config.ts";
import { readConfig } from "../config/read-config.ts";
import { startLocalSystem } from "../system/local-system.ts";
import { forgivingLogFile } from "../system/log-file.ts";
import { runUntilStopped } from "../system/until-stopped.ts";
import { DEFAULT_CONFIG_FILE } from "./init.ts";

export function up({ config: named, data }: { config?: string; data: string }): Promise<void> {
  const file = named ?? (existsSync(DEFAULT_CONFIG_FILE) ? DEFAULT_CONFIG_FILE : undefined);

  /** A file that merely lies there never overwrites what `config apply` has stored. */
  async function configure(
    path: string,
    load: () => Promise<Config | undefined>,
  ): Promise<Config | undefined> {
    const stored = await load();
    if (named || !stored)
      return readConfig(path, layered(process.env, stored ? exportConfig(stored).secrets : {}));
    note(`Using the stored configuration. To apply ${path}, give --config or run \`cartwire config apply\`.`);
    return undefined;
  }

  return runUntilStopped((signal) =>
    startLocalSystem({
      folder: data,
      environment: process.env,
      signal,
      logTo: forgivingLogFile(),
      configure: file === undefined ? undefined : (load) => configure(file, load),
    }),
  );
}
