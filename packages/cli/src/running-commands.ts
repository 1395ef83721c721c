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
    .option("--once", "exit when done: 0 only if everything arrived as it should")
    .action(async (options) => (await import("./demo/demo.ts")).demo(options));
  root
    .command("partners [folder]")
    .description(
      "Run stand-ins for an SFTP server, the CDP and Marketing Cloud on this machine. Their addresses and keys go into a new folder (default: partners).",
    )
    .action(async (folder) => (await import("./demo/stand-ins.ts")).standIns(folder));
  root
    .command("up")
    .description("Run all services in one process, on an embedded NATS unless NATS_URL is set.")
    .option("--config <file>", "apply this file first (default: cartwire.yaml, if nothing is stored yet)")
    .option("--data <dir>", "where data and generated secrets are kept", ".cartwire")
    .option("--paused [ids]", "start with all destinations paused, or with these, comma-separated", idList)
    .action(async (options) => (await import("./commands/up.ts")).up(options));
  root
    .command("serve")
    .description("Run one service.")
    .addArgument(new Argument("<service>").choices(SERVICE_NAMES))
    .action(async (name) => (await import("./commands/serve.ts")).serve(name));
  root
    .command("sandbox")
    .description("Run the demo's partners and traffic for an empty system at NATS_URL.")
    .requiredOption("--gateway <url>", "where its shopify-gateway listens")
    .option("--webhook-gateway <url>", "where its webhook-gateway listens (default: the same)")
    .option("--once", "exit when done: 0 only if everything arrived as it should")
    .action(async (options) => (await import("./demo/sandbox.ts")).sandbox(options));
  remote(
    root,
    "backup <folder>",
    "Copy every stream and bucket, and the records in MongoDB, into a new folder.",
  ).action(async (folder, options) => (await import("./commands/backup.ts")).backup(folder, options));
  remote(root, "restore <folder>", "Load a backup into an empty system.")
    .option("--paused", "leave every destination paused")
    .action(async (folder, options) => (await import("./commands/backup.ts")).restore(folder, options));
}
