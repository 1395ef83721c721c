import { addExamples, group, positiveInteger, remote, utcDay, utcTime } from "@cartwire/commands/options";
import type { Command } from "commander";

export function commands(root: Command): void {
  const load = () => import("./jobs.ts");
  remote(root, "reconcile", "Fetch the orders and customers that no webhook has brought.")
    .option("--store <id>", "Limit the command to this store.")
    .option(
      "--since <time>",
      "Fetch what has changed since this time (default: since the last run).",
      utcTime,
    )
    .action(async (options) => (await load()).askReconciler("reconcile", options));
  remote(root, "backfill", "Load a store's history without firing journeys. Run it again to resume.")
    .requiredOption("--store <id>", "Use the store with this id.")
    .requiredOption("--since <time>", "Load what has changed since this time.", utcTime)
    .action(async (options) => (await load()).askReconciler("backfill", options));

  remote(
    root,
    "verify",
    "Account for each of the shops' orders at each destination. Exits 1 if one is unexplained.",
  )
    .option("--store <id>", "Limit the command to this store.")
    .option(
      "--day <date>",
      "Check this day in UTC, given as 2026-03-02, today, yesterday or 3d (default: yesterday and today).",
      utcDay,
    )
    .option("--orders", "List every order, and not only those that need attention.")
    .action(async (options) => (await import("./verify.ts")).verify(options));
  const shopify = group(root, "shopify", "Set up a Shopify store.");
  remote(shopify, "connect", "Install the app by OAuth, and keep its tokens.")
    .requiredOption("--store <id>", "Use the store with this id.")
    .option("--port <number>", "Take Shopify's redirect on this loopback port.", positiveInteger, 8082)
    .option(
      "--redirect-url <url>",
      "Give the app's redirect URL if it is not http://localhost:PORT/callback.",
    )
    .option(
      "--scopes <list>",
      "Ask for these comma-separated access scopes.",
      "read_orders,read_customers,read_products",
    )
    .action(async (options) => (await import("./connect.ts")).connect(options));
  remote(
    shopify.command("webhooks").description("Work with subscriptions."),
    "sync",
    "Create the webhook subscriptions in Shopify that the routes need.",
  )
    .option("--store <id>", "Limit the command to this store.")
    .option(
      "--url <url>",
      "Have webhooks sent to this public address of Cartwire (default: the one given last time).",
    )
    .action(async (options) => (await load()).askReconciler("sync-webhooks", options));
  addExamples(root, [
    "reconcile --store acme-fr --since 2d",
    "backfill --store acme-fr --since 2026-01-01",
    "verify --store acme-fr --day yesterday",
    "shopify connect --store acme-fr",
    "shopify webhooks sync --url https://hooks.example.com",
  ]);
}
