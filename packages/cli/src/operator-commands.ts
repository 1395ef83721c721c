import { paged, positiveInteger, remote, utcTime } from "@cartwire/commands/options";
import { type Command, Option } from "commander";
import { addDestinations } from "./destination-commands.ts";

export function addOperations(root: Command): void {
  addDeadLetters(root.command("dead-letters").description("Work with messages that wait for an operator."));
  addEvents(root.command("events").description("Find events, and see what became of them."));
  addPrivacy(root.command("privacy").description("Export or erase one person's data."));
  addUpkeep(root);
  addTrials(root);
  remote(root, "status", "Show what needs attention, each queue, and the last file of each store.").action(
    async (options) => (await import("./commands/status.ts")).status(options),
  );
  remote(root, "replay", "Route events from the inbox again. Without --yes, it only says what would be sent.")
    .option("--since <time>", "received at or after this time", utcTime)
    .option("--until <time>", "received before this time", utcTime)
    .option("--from-seq <number>", "from this inbox sequence on", positiveInteger)
    .option("--store <id>", "only this store")
    .option("--event <name>", "only this event, or a family such as order.*")
    .option("--order <id>", "only the order with this id or name")
    .option("--destination <id>", "only to this destination")
    .option("--force", "also send what was delivered; journeys fire again only at a named --destination")
    .option("--yes", "go ahead")
    .action(async (options) => (await import("./commands/replay.ts")).replay(options));
}

function addDeadLetters(parent: Command): void {
  const load = () => import("./commands/dead-letters.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--queue <name>", "only this destination, or `router`")
      .option("--store <id>", "only this store")
      .option("--reason <code>", "only this reason");
  paged(filtered("list", "List dead letters, oldest first."), 1000)
    .option("--groups", "count them by queue and cause instead")
    .option("--rejected", "list requests from unknown shops, with a bad signature or too large instead")
    .action(async (options) => (await load()).list(options));

  const actions = { retry: "Put dead letters back into their queue.", discard: "Delete dead letters." };
  for (const action of ["retry", "discard"] as const) {
    const command = filtered(action, actions[action]);
    command
      .option(
        "--rejected",
        action === "retry"
          ? "verify the rejected requests again instead, and take in the genuine ones"
          : "delete the rejected requests instead",
      )
      .argument("[ids...]", "as `list` shows them", (id, ids: number[] = []) => [...ids, positiveInteger(id)])
      .option("--all", "every dead letter that passes the filters")
      .action(async (ids: number[], options) => {
        if (options.rejected && (ids.length > 0 || options.queue || options.reason))
          command.error("error: of the filters, --rejected takes only --store");
        if (options.rejected) return (await import("./commands/rejected.ts"))[action](options);
        if (ids.length > 0 === Boolean(options.all)) command.error("error: give either ids or --all");
        await (await load()).resolve(action, ids, options);
      });
  }
}

function addEvents(parent: Command): void {
  const load = () => import("./commands/events.ts");
  paged(
    remote(
      parent,
      "search [query]",
      "Find events by order id or name, customer id, email or correlation id.",
    ),
    50,
  )
    .option("--text <text>", "anything in the payload; give a time range with it")
    .option("--store <id>", "only this store")
    .option("--event <name>", "only this event, or a family such as order.*")
    .option("--destination <id>", "only those that have reached this destination")
    .addOption(
      new Option("--status <status>", "only this status, at that destination or else overall").choices([
        "failed",
        "retrying",
        "waiting",
        "delivered",
        "skipped",
      ]),
    )
    .option("--since <time>", "received at or after this time", utcTime)
    .option("--until <time>", "received before this time", utcTime)
    .action(async (query, options) => (await load()).search(query, options));
  remote(parent, "show <id>", "Show an event and its steps, by any id that an alert or a list prints.")
    .option("--calls", "also print the webhook's headers, and each request and reply in full")
    .action(async (id, options) => (await load()).show(id, options));
  remote(
    parent,
    "story <id>",
    "Show the versions of an order or a customer, and what each has changed.",
  ).action(async (id, options) => (await load()).story(id, options));
}

function addPrivacy(parent: Command): void {
  const load = () => import("./commands/privacy.ts");
  const about = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--email <address>", "the person's address")
      .option("--customer <id>", "or their customer id")
      .option("--store <id>", "only in this store")
      .hook("preAction", (command) => {
        if (!command.opts().email && !command.opts().customer)
          command.error("error: give --email or --customer");
      });
  about("export", "Print everything that is stored about one person, as JSON.").action(async (options) =>
    (await load()).print(options),
  );
  about("erase", "Erase one person for good. It only counts unless --yes is given.")
    .option("--yes", "go ahead")
    .action(async (options) => (await load()).erase(options));
}

function addUpkeep(root: Command): void {
  const load = () => import("./commands/upkeep.ts");
  addDestinations(root);
  paged(remote(root, "audit", "List what operators have done, and the receipts of erasures."), 50).action(
    async (options) => (await load()).listAudit(options),
  );
  remote(root, "doctor", "Try every partner without sending data, and say what to fix.")
    .option("--nats-monitor <url>", "the monitoring port of your own NATS, to check its sync setting")
    .option("--write", "also upload a harmless file to each SFTP folder and bucket, and remove it again")
    .action(async (options) => (await import("./commands/doctor.ts")).doctor(options));
  remote(
    root.command("records").description("Work with the records per order and customer."),
    "migrate",
    "Move the records from JetStream KV to MongoDB while the system runs. Run it again after an interruption.",
  )
    .option("--cancel", "give up an unfinished migration, and delete what it has copied")
    .action(async (options) => (await import("./commands/records.ts")).migrate(options));
  remote(
    root.command("secrets").description("Work with the secret key."),
    "rotate",
    "Encrypt every stored credential under a new key.",
  ).action(async (options) => (await import("./commands/rotate.ts")).rotate(options));
}

function addTrials(root: Command): void {
  remote(
    root,
    "send [file]",
    "Post a signed sample, or a file, to your own gateway. It is delivered like any webhook.",
  )
    .option("--store <id>", "the store in whose name it is sent (default: the only one)")
    .option(
      "--topic <name>",
      "the provider's name for the event (default: what the payload says, or a new order)",
    )
    .option(
      "--url <url>",
      "where the gateway listens (default: that of `cartwire up`, else CARTWIRE_PORT on this machine)",
    )
    .action(async (file, options) => (await import("./commands/send.ts")).send(file, options));
  remote(
    root.command("alerts").description("Work with alerts."),
    "test",
    "Send a test alert by every configured channel. Exits 1 if one fails.",
  ).action(async (options) => (await import("./commands/upkeep.ts")).testAlerts(options));
}
