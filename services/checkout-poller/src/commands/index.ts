import { addExamples, remote } from "@cartwire/commands/options";
import type { Command } from "commander";

export function commands(root: Command): void {
  const checkouts = root.command("checkouts").description("Work with abandoned checkouts.");
  remote(checkouts, "poll", "Poll for abandoned checkouts now, and wait for the result.")
    .option("--store <id>", "Limit the command to this store.")
    .action(async (options) => (await import("./poll.ts")).pollCheckouts(options));
  addExamples(root, ["checkouts poll --store acme-fr"]);
}
