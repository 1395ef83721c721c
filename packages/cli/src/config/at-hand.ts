import { existsSync } from "node:fs";
import { loadCatalog, withForeign } from "@cartwire/catalog";
import { connectionOf, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { Config } from "@cartwire/contracts";
import { readConfig } from "./read-config.ts";

export interface ConfigSource extends RemoteOptions {
  config?: string;
}

/** The named file, else the running system's, else cartwire.yaml. */
export async function configAtHand(options: ConfigSource, read = readConfig): Promise<Config | undefined> {
  if (options.config) return read(options.config, process.env);
  if (options.data || process.env.NATS_URL || (await connectionOf(options)).NATS_URL)
    return withRemote(options, async (remote) => {
      const { main, copy } = await remote.catalogs();
      return withForeign(await loadCatalog(main, await remote.keys(), copy));
    });
  return existsSync("cartwire.yaml") ? read("cartwire.yaml", process.env) : undefined;
}
