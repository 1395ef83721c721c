import { remote } from "@cartwire/commands/options";
import type { Command } from "commander";

export function addDestinations(root: Command): void {
  const actions = { pause: "Hold a destination's events back.", resume: "Let a paused destination go on." };
  for (const action of ["pause", "resume"] as const)
    remote(root, `${action} [destination]`, actions[action])
      .option("--all", "every destination")
      .action(async (id: string | undefined, options, command: Command) => {
        if (Boolean(id) === Boolean(options.all)) command.error("error: give either a destination or --all");
        await (await import("./commands/upkeep.ts")).pause(action, id, options);
      });

  remote(
    root,
    "retry <destination>",
    "Try now what waits there after a failure: events, a batch or files.",
  ).action(async (id, options) => (await import("./commands/upkeep.ts")).retry(id, options));

  const load = () => import("./commands/orphans.ts");
  const orphans = root.command("orphans").description("Work with events whose destination has been removed.");
  remote(orphans, "list", "Count them, by destination.").action(async (options) =>
    (await load()).list(options),
  );
  remote(orphans, "move <from> <to>", "Give them to another destination of the same type.").action(
    async (from, to, options) => (await load()).move(from, to, options),
  );
  remote(orphans, "purge <from>", "Delete them. It only counts unless --yes is given.")
    .option("--yes", "go ahead")
    .action(async (from, options) => (await load()).purge(from, options));
}
