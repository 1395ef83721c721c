import { Argument, Command, InvalidArgumentError } from "commander";
import manifest from "../../../package.json" with { type: "json" };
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
  addExport(root.command("export").description("Work with the daily order files."));
  addDeadLetters(root.command("dead-letters").description("Work with messages that wait for an operator."));
  return root;
}

function positiveInteger(value: string): number {
  if (!/^[1-9]\d{0,14}$/.test(value)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(value);
}

function utcTime(value: string): string {
  const isIso = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/.test(value);
  if (!isIso || Number.isNaN(Date.parse(value))) {
    throw new InvalidArgumentError("It must be like 2026-03-02 or 2026-03-02T15:00:00Z.");
  }
  return new Date(value).toISOString();
}

/** A command that acts on a running system. */
function remote(parent: Command, usage: string, description: string): Command {
  return parent
    .command(usage)
    .description(description)
    .option("--data <dir>", "the data folder of `cartwire up` (default: NATS_URL if set, else .cartwire)")
    .option("--json", "print JSON");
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

function addOperations(root: Command): void {
  remote(root, "status", "Show backlogs, breakers, dead letters and the last file of each store.").action(
    async (options) => (await import("./commands/status.ts")).status(options),
  );
  remote(root, "replay", "Route events from the inbox again. It only counts them unless --yes is given.")
    .option("--since <time>", "received at or after this time", utcTime)
    .option("--until <time>", "received before this time", utcTime)
    .option("--from-seq <number>", "from this inbox sequence on", positiveInteger)
    .option("--store <id>", "only this store")
    .option("--event <name>", "only this event, or a family such as order.*")
    .option("--destination <id>", "only to this destination")
    .option("--yes", "go ahead")
    .action(async (options) => (await import("./commands/replay.ts")).replay(options));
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

function separator(value: string): string {
  const character = /^(tab|\\t)$/i.test(value) ? "\t" : value;
  if (!/^[\t -!#-~]$/.test(character))
    throw new InvalidArgumentError("It must be one ASCII character, or `tab`.");
  return character;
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

function addExport(parent: Command): void {
  const load = () => import("./commands/export.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--store <id>", "only this store")
      .option("--destination <id>", "only this destination");
  filtered("run", "Close the window now, send its files and wait for the result.").action(async (options) =>
    (await load()).run(options),
  );
  filtered("list", "List the archived files.").action(async (options) => (await load()).list(options));
  filtered("resend <name>", "Send an archived file again.").action(async (name, options) =>
    (await load()).resend(name, options),
  );
}

function addDeadLetters(parent: Command): void {
  const load = () => import("./commands/dead-letters.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--queue <name>", "only this destination, or `router`")
      .option("--store <id>", "only this store")
      .option("--reason <code>", "only this reason");
  filtered("list", "List dead letters, oldest first.")
    .option("--rejected", "list requests from unknown shops or with a bad signature instead")
    .option("--after <id>", "start after this id", positiveInteger)
    .option("--limit <number>", "at most this many", positiveInteger, 1000)
    .action(async (options) => (await load()).list(options));

  const actions = { retry: "Put dead letters back into their queue.", discard: "Delete dead letters." };
  for (const action of ["retry", "discard"] as const) {
    filtered(action, actions[action])
      .argument("[ids...]", "as `list` shows them", (id, ids: number[] = []) => [...ids, positiveInteger(id)])
      .option("--all", "every dead letter that passes the filters")
      .action(async (ids: number[], options, command: Command) => {
        if (ids.length > 0 === Boolean(options.all)) command.error("error: give either ids or --all");
        await (await load()).resolve(action, ids, options);
      });
  }
}
