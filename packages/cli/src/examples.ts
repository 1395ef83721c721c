import { addExamples, examplesOf } from "@cartwire/commands/options";
import type { Command } from "commander";

/** The services give those of their own commands. */
const EXAMPLES = [
  "init",
  "demo --once",
  "partners",
  "up --config cartwire.yaml",
  "serve router",
  "sandbox --gateway http://127.0.0.1:8080 --once",
  "backup backups/monday",
  "restore backups/monday --paused",
  "stores import stores.xlsx",
  "routes test order.json --store acme-fr --topic orders/create",
  "config check cartwire.yaml",
  "config apply cartwire.yaml --dry-run",
  "config import instant-messages.json --config cartwire.yaml",
  "config export",
  "dead-letters list --groups",
  "dead-letters list --rejected --store acme-fr",
  "dead-letters retry 17 18",
  "dead-letters retry --all --queue cdp --reason http-400",
  "dead-letters retry --rejected --store acme-fr",
  "dead-letters discard --all --reason unhandled-topic",
  "events search '#1042'",
  "events search --destination cdp --status failed --since 2h",
  "events show 17",
  "events show '#1042' --calls",
  "events story '#1042'",
  "privacy export --email buyer@example.com",
  "privacy erase --store acme-fr --customer 7001 --yes",
  "pause cdp",
  "resume --all",
  "retry cdp-orders",
  "orphans list",
  "orphans move erp erp-new",
  "orphans purge erp --yes",
  "audit --limit 10",
  "doctor --write",
  "records migrate",
  "secrets rotate",
  "status",
  "replay --since 3d --destination erp --force",
  "replay --order '#1042' --store acme-fr --yes",
  "send --store acme-fr",
  "send order.json --store acme-fr --topic orders/updated",
  "alerts test",
  "shopify products import products.csv --store acme-fr --dry-run",
  "files split orders.csv --by brand --out by-brand",
];

export function showExamples(root: Command): void {
  addExamples(root, EXAMPLES);
  root.addHelpText("afterAll", ({ command }) => {
    const lines =
      command === root
        ? ["cartwire init", "cartwire up --config cartwire.yaml", "cartwire status"]
        : examplesOf(command);
    return `\nExample${lines.length === 1 ? "" : "s"}:\n${lines.map((line) => `  ${line}`).join("\n")}`;
  });
}
