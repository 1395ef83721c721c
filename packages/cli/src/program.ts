import { group, mebibytes, remote, separator } from "@cartwire/commands/options";
import { printable } from "@cartwire/commands/output";
import type { CommandHost } from "@cartwire/runtime";
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { showExamples } from "./examples.ts";
import { addOperations } from "./operator-commands.ts";
import { addRunning } from "./running-commands.ts";
import { COMMANDS } from "./service-list.ts";
import { BUILT } from "./services.ts";

// A command's code is imported when it runs, so that `--help` and small commands start at once.

export function program(): Command {
  const root = new Command("cartwire")
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .showHelpAfterError("Add --help for usage.");
  addRunning(root);
  addConfiguration(root);
  addOperations(root);
  addProducts(group(root, "shopify", "Set up a Shopify store."));
  addFiles(group(root, "files", "Split files, and work with deltas."));
  const host: CommandHost = {
    built: BUILT,
    configAtHand: async (options) => (await import("./config/at-hand.ts")).configAtHand(options),
  };
  for (const addCommands of COMMANDS) addCommands(root, host);
  showExamples(root);
  return root;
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
    .option(
      "--sheet <name>",
      "Read this sheet of the workbook (default: the visible one with the most known columns).",
    )
    .option("--encoding <name>", "Read a CSV file in this encoding (default: detected).")
    .option("--yes", "Apply the changes without asking.")
    .action(async (file, options) => (await import("./stores/import-stores.ts")).importStores(file, options));
  remote(
    root.command("routes").description("Work with routes."),
    "test <file>",
    "Show where a payload would go, and what would be sent. It sends nothing.",
  )
    .option("--config <file>", "Try this configuration (default: the running system's, else cartwire.yaml).")
    .option("--store <id>", "Treat the payload as sent by this store (default: the only one).")
    .option(
      "--topic <name>",
      "Use this as the provider's name for the event (default: what the payload says, or a new order).",
    )
    .action(async (file, options) => (await import("./commands/routes.ts")).testRoutes(file, options));
  const config = root.command("config").description("Check, apply, export and import the configuration.");
  config
    .command("check <file>")
    .description("Check a file, its keys included, without calling anything.")
    .option("--json", "Print the result as JSON.")
    .action(async (file, options) => (await load()).check(file, options));
  remote(config, "apply <file>", "Make the stored configuration equal to a file.")
    .option("--dry-run", "Show what would change and what would follow, and change nothing.")
    .action(async (file, options) => (await load()).apply(file, options));
  config
    .command("import [sources...]")
    .description(
      "Print an old integration's documents as configuration, from a MongoDB URL or files of mongoexport.",
    )
    .option("--config <file>", "Print this file with what it lacks added. The file itself stays as it is.")
    .option("--json", "Print the result as JSON.")
    .action(async (sources, options) =>
      (await import("./import/import-config.ts")).importConfig(sources, options),
    );
  remote(config, "export", "Print the stored configuration, with placeholders for its secrets.").action(
    async (options) => (await load()).print(options),
  );
}

function addProducts(shopify: Command): void {
  remote(
    shopify.command("products").description("Work with products."),
    "import <file>",
    "Bring the shop's products in line with a CSV or JSON file.",
  )
    .option("--store <id>", "Use this store (default: the only one).")
    .option("--dry-run", "Show the difference, and change nothing.")
    .option("--allow-delete", "Remove the variants that the file lacks.")
    .option("--location <id>", "Set the stock of this location from the file.")
    .addOption(
      new Option(
        "--decimal <mark>",
        "Read amounts with this decimal mark (default: detected for each amount).",
      ).choices([".", ","]),
    )
    .option("--encoding <name>", "Read the file in this encoding (default: detected).")
    .option(
      "--chunk-mb <size>",
      "Put at most this many MiB into one upload. The highest value is 95.",
      mebibytes,
      10,
    )
    .action(async (file, options) => (await import("./commands/products.ts")).importFile(file, options));
}

function addFiles(parent: Command): void {
  parent
    .command("split <file>")
    .description("Split one file into DIR/{value}/{file name}. It needs no running system.")
    .requiredOption("--by <column>", "Split the file by this column.")
    .requiredOption("--out <dir>", "Write the folders into this folder.")
    .option(
      "--separator <character>",
      "Read the file with this separator (default: detected among , ; | and tab).",
      separator,
    )
    .option(
      "--encoding <name>",
      "Read the file in this encoding (default: detected among UTF-8, UTF-16 and Windows-1252).",
    )
    .option("--json", "Print the result as JSON.")
    .action(async (file, options) => (await import("./commands/split.ts")).split(file, options));
}
