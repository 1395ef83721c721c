import { group, remote } from "@cartwire/commands/options";
import type { Command } from "commander";

export function commands(root: Command): void {
  const parent = group(root, "export", "Work with the daily order files.");
  const load = () => import("./export.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--store <id>", "only this store")
      .option("--destination <id>", "only this destination");
  filtered("run", "Close the window now, send its files and wait for the result.").action(async (options) =>
    (await load()).run(options),
  );
  filtered("retry", "Send the files that are owed now, and leave the open window open.").action(
    async (options) => (await load()).run(options, "retry"),
  );
  filtered("list", "List the archived files.").action(async (options) => (await load()).list(options));
  filtered("resend <name>", "Send an archived file again.").action(async (name, options) =>
    (await load()).resend(name, options),
  );
}
