import { addExamples, group, positiveInteger, remote, utcDay, utcTime } from "@cartwire/commands/options";
import type { Command } from "commander";

export function commands(root: Command): void {
  const load = () => import("./jobs.ts");
  remote(root, "reconcile", "Fetch the orders and customers that no webhook has brought.")
    .option("--store <id>", "only this store")
    .option("--since <time>", "changed since this time (default: since the last run)", utcTime)
    .action(async (options) => (await load()).askReconciler("reconcile", options));
  remote(root, "backfill", "Load a store's history without firing journeys. Run it again to resume.")
    .requiredOption("--store <id>", "the store")
    .requiredOption("--since <time>", "changed since this time", utcTime)
    .action(async (options) => (await load()).askReconciler("backfill", options));

  remote(
    root,
    "verify",
    "Account for each of the shops' orders at each destination. Exits 1 if one is unexplained.",
  )
    .option("--store <id>", "only this store")
    .option(
      "--day <date>",
      "this day in UTC, as 2026-03-02, today, yesterday or 3d (default: yesterday and today)",
      utcDay,
    )
    .option("--orders", "list every order, and not only those that need attention")
    .action(async (options) => (await import("./verify.ts")).verify(options));
  const shopify = group(root, "shopify", "Set up a Shopify store.");
  remote(shopify, "connect", "Install the app by OAuth, and keep its tokens.")
    .requiredOption("--store <id>", "the store")
    .option("--port <number>", "the loopback port that takes Shopify's redirect", positiveInteger, 8082)
    .option("--redirect-url <url>", "the app's redirect URL, if it is not http://localhost:PORT/callback")
    .option("--scopes <list>", "what to ask for", "read_orders,read_customers,read_products")
    .action(async (options) => (await import("./connect.ts")).connect(options));
  remote(
    shopify.command("webhooks").description("Work with subscriptions."),
    "sync",
    "Create the subscriptions that the routes need.",
  )
    .option("--store <id>", "only this store")
    .option("--url <url>", "Cartwire's public address (default: the one given last time)")
    .action(async (options) => (await load()).askReconciler("sync-webhooks", options));
  addExamples(root, [
    "reconcile --store acme-fr --since 2d",
    "backfill --store acme-fr --since 2026-01-01",
    "verify --store acme-fr --day yesterday",
    "shopify connect --store acme-fr",
    "shopify webhooks sync --url https://hooks.example.com",
  ]);
}
