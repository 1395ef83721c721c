import { remote } from "@cartwire/commands/options";
import { Argument, type Command } from "commander";
import { SERVICE_NAMES } from "./services.ts";

function idList(text: string): string[] {
  return text.split(",").map((id) => id.trim());
}

export function addRunning(root: Command): void {
  root
    .command("demo")
    .description("Run all services against sandbox partners, with sample traffic.")
    .option("--once", "Exit when done, with the code 0 only if everything arrived as it should.")
    .action(async (options) => (await import("./demo/demo.ts")).demo(options));
  root
    .command("partners [folder]")
    .description(
      "Run stand-ins for an SFTP server, the CDP and Marketing Cloud on this machine. Their addresses and passwords go into a new folder (default: partners).",
    )
    .action(async (folder) => (await import("./demo/stand-ins.ts")).standIns(folder));
  root
    .command("up")
    .description("Run all services in one process, on an embedded NATS unless NATS_URL is set.")
    .option("--config <file>", "Apply this file first (default: cartwire.yaml, if nothing is stored yet).")
    .option("--data <dir>", "Keep data and generated secrets in this folder.", ".cartwire")
    .option(
      "--paused [ids]",
      "Start with all destinations paused, or with those in this comma-separated list.",
      idList,
    )
    .action(async (options) => (await import("./commands/up.ts")).up(options));
  root
    .command("serve")
    .description("Run one service in a process of its own.")
    .addArgument(new Argument("<service>").choices(SERVICE_NAMES))
    .action(async (name) => (await import("./commands/serve.ts")).serve(name));
  root
    .command("sandbox")
    .description("Run the demo's partners and traffic for an empty system at NATS_URL.")
    .requiredOption("--gateway <url>", "Post to the shopify-gateway at this URL.")
    .option(
      "--webhook-gateway <url>",
      "Post to the webhook-gateway at this URL (default: the URL of --gateway).",
    )
    .option("--once", "Exit when done, with the code 0 only if everything arrived as it should.")
    .action(async (options) => (await import("./demo/sandbox.ts")).sandbox(options));
  remote(
    root,
    "backup <folder>",
    "Copy every stream and bucket, and the records in MongoDB, into a new folder.",
  ).action(async (folder, options) => (await import("./commands/backup.ts")).backup(folder, options));
  remote(root, "restore <folder>", "Load a backup into an empty system.")
    .option("--paused", "Leave every destination paused.")
    .action(async (folder, options) => (await import("./commands/backup.ts")).restore(folder, options));
}
