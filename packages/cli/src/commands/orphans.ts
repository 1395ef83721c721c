import { ask } from "@cartwire/commands/ask";
import { count, report, table, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { suggest } from "@cartwire/contracts";
import type { OutputOf, Work } from "@cartwire/operations";

export function orphanTable(orphans: Work[]): string {
  return table(
    ["DESTINATION", "QUEUED", "STAGED", "DEAD LETTERS", "DELETED FROM"],
    orphans.map((one) => [one.destination, one.queued, one.staged, one.deadLetters, one.expiresAt]),
    "Nothing waits for a removed destination.",
  );
}

export async function list(options: RemoteOptions): Promise<void> {
  const { items } = await withRemote(options, (remote) => ask(remote, "orphans", {}));
  report(options, items, () => orphanTable(items));
}

function toTheEnd(page: (continues: boolean) => Promise<OutputOf<"orphans/move">>): Promise<number> {
  return withProgress(async (show) => {
    for (let total = 0; ; ) {
      const { events, more } = await page(total > 0);
      total += events;
      if (!more) return total;
      show(count(total, "event"));
    }
  });
}

export async function move(queue: string, destination: string, options: RemoteOptions): Promise<void> {
  const events = await withRemote(options, (remote) =>
    toTheEnd((continues) => ask(remote, "orphans/move", { queue, destination, continues })),
  );
  report(options, { events }, () => `Moved ${count(events, "event")} from ${queue} to ${destination}.`);
}

export function purge(queue: string, options: RemoteOptions & { yes?: boolean }): Promise<void> {
  return withRemote(options, async (remote) => {
    const { items } = await ask(remote, "orphans", {});
    const work = items.find(({ destination }) => destination === queue);
    if (!options.yes) {
      if (!work) {
        const known = items.map(({ destination }) => destination);
        throw new Error(
          `Nothing waits for a removed destination "${queue}".${known.length > 0 ? ` ${suggest(queue, known)}` : ""}`,
        );
      }
      const events = work.queued + work.staged + work.deadLetters;
      return report(
        options,
        { events, purged: false },
        () => `This would delete ${count(events, "event")} for good. Add --yes to go ahead.`,
      );
    }
    const events = await toTheEnd((continues) => ask(remote, "orphans/purge", { queue, continues }));
    report(options, { events, purged: true }, () => `Deleted ${count(events, "event")}.`);
  });
}
