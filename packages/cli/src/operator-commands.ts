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
    .option("--since <time>", "Take only the events received at or after this time.", utcTime)
    .option("--until <time>", "Take only the events received before this time.", utcTime)
    .option("--from-seq <number>", "Start at this sequence number of the inbox.", positiveInteger)
    .option("--store <id>", "Limit the command to this store.")
    .option("--event <name>", "Take only this event, or a family such as `order.*`.")
    .option("--order <id>", "Take only the order with this id or name.")
    .option("--destination <id>", "Send only to this destination.")
    .option(
      "--force",
      "Also send what has been delivered before. Journeys fire again only at a destination that --destination names.",
    )
    .option("--yes", "Carry the command out, instead of only showing what it would do.")
    .action(async (options) => (await import("./commands/replay.ts")).replay(options));
}

function addDeadLetters(parent: Command): void {
  const load = () => import("./commands/dead-letters.ts");
  const filtered = (usage: string, description: string): Command =>
    remote(parent, usage, description)
      .option("--queue <name>", "Take only the dead letters of this destination, or of `router`.")
      .option("--store <id>", "Limit the command to this store.")
      .option("--reason <code>", "Take only those with this reason.");
  paged(filtered("list", "List dead letters, oldest first."), 1000)
    .option("--groups", "Count the dead letters by queue and cause instead.")
    .option(
      "--rejected",
      "List the rejected requests instead: those from unknown shops, with a bad signature, or too large.",
    )
    .action(async (options) => (await load()).list(options));

  const actions = {
    retry: "Put dead letters back into their queue.",
    discard: "Delete dead letters without delivering them.",
  };
  for (const action of ["retry", "discard"] as const) {
    const command = filtered(action, actions[action]);
    command
      .option(
        "--rejected",
        action === "retry"
          ? "Verify the rejected requests again instead, and take in the genuine ones."
          : "Delete the rejected requests instead.",
      )
      .argument("[ids...]", "Give the ids that `dead-letters list` shows.", (id, ids: number[] = []) => [
        ...ids,
        positiveInteger(id),
      ])
      .option("--all", "Act on every dead letter that passes the filters.")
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
    .option("--text <text>", "Find this text anywhere in the payload. Give a time range with it.")
    .option("--store <id>", "Limit the command to this store.")
    .option("--event <name>", "Take only this event, or a family such as `order.*`.")
    .option("--destination <id>", "Show only the events that have reached this destination.")
    .addOption(
      new Option(
        "--status <status>",
        "Show only the events with this status at --destination, or with this overall status if no destination is given.",
      ).choices(["failed", "retrying", "waiting", "delivered", "skipped"]),
    )
    .option("--since <time>", "Take only the events received at or after this time.", utcTime)
    .option("--until <time>", "Take only the events received before this time.", utcTime)
    .action(async (query, options) => (await load()).search(query, options));
  remote(parent, "show <id>", "Show an event and its steps, by any id that an alert or a list prints.")
    .option("--calls", "Also print the webhook's headers, and each request and reply in full.")
    .addOption(
      new Option("--payload", "Print only the payload, byte for byte as it was received.").conflicts([
        "calls",
        "json",
      ]),
    )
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
      .option("--email <address>", "Find the person by this email address.")
      .option("--customer <id>", "Find the person by this customer id.")
      .option("--store <id>", "Look only in this store.")
      .hook("preAction", (command) => {
        if (!command.opts().email && !command.opts().customer)
          command.error("error: give --email or --customer");
      });
  about("export", "Print everything that is stored about one person, as JSON.").action(async (options) =>
    (await load()).print(options),
  );
  about("erase", "Erase one person for good. Without --yes, it only counts what would be erased.")
    .option("--yes", "Carry the command out, instead of only showing what it would do.")
    .action(async (options) => (await load()).erase(options));
}

function addUpkeep(root: Command): void {
  const load = () => import("./commands/upkeep.ts");
  addDestinations(root);
  paged(remote(root, "audit", "List what operators have done, and the receipts of erasures."), 50).action(
    async (options) => (await load()).listAudit(options),
  );
  remote(root, "doctor", "Try every partner without sending data, and say what to fix.")
    .option(
      "--nats-monitor <url>",
      "Check the sync setting of your own NATS through its monitoring port at this URL.",
    )
    .option("--write", "Also upload a harmless file to each SFTP folder and bucket, and remove it again.")
    .action(async (options) => (await import("./commands/doctor.ts")).doctor(options));
  remote(
    root.command("records").description("Work with the records per order and customer."),
    "migrate",
    "Move the records from JetStream KV to MongoDB while the system runs. Run it again after an interruption.",
  )
    .option("--cancel", "Give up an unfinished migration, and delete what it has copied.")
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
    .option("--store <id>", "Send in the name of this store (default: the only one).")
    .option(
      "--topic <name>",
      "Use this as the provider's name for the event (default: what the payload says, or a new order).",
    )
    .option(
      "--url <url>",
      "Post to the gateway at this URL (default: that of `cartwire up`, else CARTWIRE_PORT on this machine).",
    )
    .action(async (file, options) => (await import("./commands/send.ts")).send(file, options));
  remote(
    root.command("alerts").description("Work with alerts."),
    "test",
    "Send a test alert by every configured channel. Exits 1 if one fails.",
  ).action(async (options) => (await import("./commands/upkeep.ts")).testAlerts(options));
}
