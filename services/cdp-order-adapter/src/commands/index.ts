import { addExamples, group, remote, utcTime } from "@cartwire/commands/options";
import type { CommandHost } from "@cartwire/runtime";
import type { Command } from "commander";

export function commands(root: Command, { built }: CommandHost): void {
  const parent = group(root, "export", "Work with the daily order files.");
  const load = () => import("./export.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--store <id>", "Limit the command to this store.")
      .option("--destination <id>", "Limit the command to this destination.");
  filtered("run", "Close the window now, send its files and wait for the result.").action(async (options) =>
    (await load()).run(options),
  );
  filtered("retry", "Send the files that are due and unsent, without closing the current window.").action(
    async (options) => (await load()).run(options, "retry"),
  );
  filtered("list", "List the archived files.").action(async (options) => (await load()).list(options));
  filtered(
    "diff <file>",
    "Compare another system's CSV with ours for the same window. Exits with 1 if they differ.",
  )
    .option(
      "--since <time>",
      "Start the compared window at this time (default: taken from the file's name, or from its orders).",
      utcTime,
    )
    .option("--until <time>", "End the compared window at this time.", utcTime)
    .option("--encoding <name>", "Read the file in this encoding (default: detected).")
    .action(async (file, options) => (await import("./diff.ts")).diff(built, file, options));
  filtered("resend <name>", "Send an archived file again.").action(async (name, options) =>
    (await load()).resend(name, options),
  );
  addExamples(root, [
    "export run --store acme-fr",
    "export retry",
    "export list --destination cdp-orders",
    "export diff old-system.csv --since 2026-03-01T15:00:00Z --until 2026-03-02T15:00:00Z",
    "export resend ACME_FR_ORDER_20260302150000.txt.pgp",
  ]);
}
