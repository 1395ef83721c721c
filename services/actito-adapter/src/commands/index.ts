import { addExamples, remote } from "@cartwire/commands/options";
import type { CommandHost } from "@cartwire/runtime";
import type { Command } from "commander";

export function commands(root: Command, host: CommandHost): void {
  remote(
    root.command("actito").description("Set up Actito."),
    "tables",
    "Print the definitions of the custom tables that Actito needs.",
  )
    .option(
      "--config <file>",
      "Take the entity and the tables' ids from this file (default: as for `routes test`, else placeholders).",
    )
    .option("--destination <id>", "Use this `actito` destination.")
    .action(async (options) => (await import("./tables.ts")).printTables(host, options));
  addExamples(root, ["actito tables --destination actito"]);
}
