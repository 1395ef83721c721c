import { addExamples, group, remote } from "@cartwire/commands/options";
import type { Command } from "commander";

export function commands(root: Command): void {
  const load = () => import("./deltas.ts");
  const parent = group(root, "files", "Split files, and work with deltas.");
  remote(
    parent,
    "submit <paths...>",
    "Publish a delta: the paths of its files, or one JSON file that holds the message.",
  )
    .option("--region <id>", "Give the delta's region.")
    .option("--date <date>", "Give the delta's date, in the configured format.")
    .action(async (paths, options) => (await load()).submit(paths, options));
  remote(parent, "skip", "Give up on a delta that will never come, so that later ones can run.")
    .requiredOption("--region <id>", "Give the delta's region.")
    .requiredOption("--date <date>", "Give the delta's date, in the configured format.")
    .action(async (options) =>
      (await load()).regions(options, { region: options.region, date: options.date }),
    );
  remote(parent, "status", "Show the delta that each region expects next.").action(async (options) =>
    (await load()).regions(options),
  );
  addExamples(root, [
    "files submit in/profiles.csv in/orders.csv --region emea --date 2026-03-02",
    "files skip --region emea --date 2026-03-02",
    "files status",
  ]);
}
