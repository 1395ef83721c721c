import { remote } from "@cartwire/commands/options";
import type { Command } from "commander";

export function addDestinations(root: Command): void {
  const actions = { pause: "Hold a destination's events back.", resume: "Let a paused destination go on." };
  for (const action of ["pause", "resume"] as const)
    remote(root, `${action} [destination]`, actions[action])
      .option("--all", "Act on every destination.")
      .action(async (id: string | undefined, options, command: Command) => {
        if (Boolean(id) === Boolean(options.all)) command.error("error: give either a destination or --all");
        await (await import("./commands/upkeep.ts")).pause(action, id, options);
      });

  remote(
    root,
    "retry <destination>",
    "Retry at once the events, the batch or the files that wait at a destination after a failure.",
  ).action(async (id, options) => (await import("./commands/upkeep.ts")).retry(id, options));

  const load = () => import("./commands/orphans.ts");
  const orphans = root.command("orphans").description("Work with events whose destination has been removed.");
  remote(orphans, "list", "Count the events whose destination has been removed, by destination.").action(
    async (options) => (await load()).list(options),
  );
  remote(
    orphans,
    "move <from> <to>",
    "Give the events of a removed destination to another destination of the same type.",
  ).action(async (from, to, options) => (await load()).move(from, to, options));
  remote(
    orphans,
    "purge <from>",
    "Delete the events of a removed destination. Without --yes, it only counts them.",
  )
    .option("--yes", "Carry the command out, instead of only showing what it would do.")
    .action(async (from, options) => (await load()).purge(from, options));
}
