import { Argument, Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addOperations } from "./operator-commands.ts";
import { mebibytes, positiveInteger, remote, separator, utcTime } from "./options.ts";
import { SERVICE_NAMES } from "./services.ts";

// A command's code is imported when it runs, so that `--help` and small commands start at once.

export function program(): Command {
  const root = new Command("cartwire")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("Add --help for usage.");
  addRunning(root);
  addConfiguration(root);
  addOperations(root);
  addShopify(root);
  addFiles(root.command("files").description("Split files, and work with deltas."));
  return root;
}

function addRunning(root: Command): void {
  root
    .command("demo")
    .description("Run all services against sandbox partners, with sample traffic.")
    .option("--once", "exit when done: 0 only if everything arrived as it should")
    .action(async (options) => (await import("./demo/demo.ts")).demo(options));
  root
    .command("up")
    .description("Run all services in one process, on an embedded NATS unless NATS_URL is set.")
    .option("--config <file>", "apply this file first (default: cartwire.yaml, if nothing is stored yet)")
    .option("--data <dir>", "where data and generated secrets are kept", ".cartwire")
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
  remote(root, "backup <folder>", "Copy every stream and bucket into a new folder.").action(
    async (folder, options) => (await import("./commands/backup.ts")).backup(folder, options),
  );
  remote(root, "restore <folder>", "Load a backup into an empty system.").action(async (folder, options) =>
    (await import("./commands/backup.ts")).restore(folder, options),
  );
}

function addConfiguration(root: Command): void {
  const load = () => import("./commands/config.ts");
  root
    .command("init [file]")
    .description("Write a configuration file to start from (default: cartwire.yaml).")
    .action(async (file) => (await import("./commands/init.ts")).init(file));
  remote(
    root.command("stores").description("Work with stores."),
    "import <file>",
    "Add and update stores from an .xlsx or CSV sheet. It shows the changes first.",
  )
    .option("--sheet <name>", "the workbook's sheet (default: the one with the most known columns)")
    .option("--encoding <name>", "of a CSV file (default: detected)")
    .option("--yes", "apply the changes without asking")
    .action(async (file, options) => (await import("./stores/import-stores.ts")).importStores(file, options));
  remote(
    root.command("routes").description("Work with routes."),
    "test <file>",
    "Show where a payload would go, and what would be sent. It sends nothing.",
  )
    .option("--config <file>", "the configuration to try (default: the running system's, else cartwire.yaml)")
    .option("--store <id>", "the store that sends it (default: the only one)")
    .option(
      "--topic <name>",
      "the provider's name for the event (default: what the payload says, or a new order)",
    )
    .action(async (file, options) => (await import("./commands/routes.ts")).testRoutes(file, options));
  remote(
    root.command("actito").description("Set up Actito."),
    "tables",
    "Print the definitions of its custom tables.",
  )
    .option(
      "--config <file>",
      "where the entity and the tables' ids are (default: as for `routes test`, else placeholders)",
    )
    .option("--destination <id>", "the actito destination")
    .action(async (options) => (await import("./commands/actito.ts")).printTables(options));
  const config = root.command("config").description("Check, apply and export the configuration.");
  config
    .command("check <file>")
    .description("Check a file, its keys included, without calling anything.")
    .option("--json", "print JSON")
    .action(async (file, options) => (await load()).check(file, options));
  remote(config, "apply <file>", "Make the stored configuration equal to a file.")
    .option("--dry-run", "only show what would change")
    .action(async (file, options) => (await load()).apply(file, options));
  remote(config, "export", "Print the stored configuration, with placeholders for its secrets.").action(
    async (options) => (await load()).print(options),
  );
}

function addShopify(root: Command): void {
  const load = () => import("./commands/shop-jobs.ts");
  const checkouts = root.command("checkouts").description("Work with abandoned checkouts.");
  remote(checkouts, "poll", "Poll for abandoned checkouts now, and wait for the result.")
    .option("--store <id>", "only this store")
    .action(async (options) => (await load()).pollCheckouts(options));
  remote(root, "reconcile", "Fetch the orders and customers that no webhook has brought.")
    .option("--store <id>", "only this store")
    .option("--since <time>", "changed since this time (default: since the last run)", utcTime)
    .action(async (options) => (await load()).askReconciler("reconcile", options));
  remote(root, "backfill", "Load a store's history without firing journeys. Run it again to resume.")
    .requiredOption("--store <id>", "the store")
    .requiredOption("--since <time>", "changed since this time", utcTime)
    .action(async (options) => (await load()).askReconciler("backfill", options));

  const shopify = root.command("shopify").description("Set up a Shopify store.");
  remote(
    shopify.command("products").description("Work with products."),
    "import <file>",
    "Bring the shop's products in line with a CSV or JSON file.",
  )
    .option("--store <id>", "the store (default: the only one)")
    .option("--dry-run", "only show the difference")
    .option("--allow-delete", "remove the variants that the file lacks")
    .option("--location <id>", "the location whose stock the file holds")
    .addOption(new Option("--decimal <mark>", "of its amounts (default: as each shows)").choices([".", ","]))
    .option("--encoding <name>", "of the file (default: detected)")
    .option("--chunk-mb <size>", "the most in one upload, below 100", mebibytes, 10)
    .action(async (file, options) => (await import("./commands/products.ts")).importFile(file, options));
  remote(shopify, "connect", "Install the app by OAuth, and keep its tokens.")
    .requiredOption("--store <id>", "the store")
    .option("--port <number>", "the loopback port that takes Shopify's redirect", positiveInteger, 8082)
    .option("--redirect-url <url>", "the app's redirect URL, if it is not http://localhost:PORT/callback")
    .option("--scopes <list>", "what to ask for", "read_orders,read_customers,read_products")
    .action(async (options) => (await import("./commands/connect.ts")).connect(options));
  remote(
    shopify.command("webhooks").description("Work with subscriptions."),
    "sync",
    "Create the subscriptions that the routes need.",
  )
    .option("--store <id>", "only this store")
    .option("--url <url>", "Cartwire's public address (default: the one given last time)")
    .action(async (options) => (await load()).askReconciler("sync-webhooks", options));
}

function addFiles(parent: Command): void {
  const load = () => import("./commands/deltas.ts");
  parent
    .command("split <file>")
    .description("Split one file into DIR/{value}/{file name}. It needs no running system.")
    .requiredOption("--by <column>", "the column to split by")
    .requiredOption("--out <dir>", "where the folders go")
    .option("--separator <character>", "of the file (default: detected among , ; | and tab)", separator)
    .option("--encoding <name>", "of the file (default: detected among UTF-8, UTF-16 and Windows-1252)")
    .option("--json", "print JSON")
    .action(async (file, options) => (await import("./commands/split.ts")).split(file, options));
  remote(
    parent,
    "submit <paths...>",
    "Publish a delta: the paths of its files, or one JSON file that holds the message.",
  )
    .option("--region <id>", "its region")
    .option("--date <date>", "its date, in the configured format")
    .action(async (paths, options) => (await load()).submit(paths, options));
  remote(parent, "skip", "Give up on a delta that will never come, so that later ones can run.")
    .requiredOption("--region <id>", "its region")
    .requiredOption("--date <date>", "its date, in the configured format")
    .action(async (options) =>
      (await load()).regions(options, { region: options.region, date: options.date }),
    );
  remote(parent, "status", "Show the delta that each region expects next.").action(async (options) =>
    (await load()).regions(options),
  );
}
