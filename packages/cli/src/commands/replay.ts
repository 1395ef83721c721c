import { ask } from "@cartwire/commands/ask";
import { count, note, progressBar, report, withProgress } from "@cartwire/commands/output";
import { type Remote, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { InputOf } from "@cartwire/operations";
import { stopSignal } from "../system/until-stopped.ts";

type Filters = InputOf<"replay">;

export function replay({
  data,
  json,
  yes = false,
  ...filters
}: RemoteOptions & Filters & { yes?: boolean }): Promise<void> {
  let cancelled = false;
  void stopSignal().then(() => {
    cancelled = true;
  });

  function pass(remote: Remote, confirm: boolean, describe: (events: number) => string): Promise<number> {
    return withProgress(async (show) => {
      let total = 0;
      for (let place: Filters = {}; ; ) {
        const { events, run, next, reachesBackTo } = await ask(remote, "replay", {
          ...filters,
          ...place,
          confirm,
        });
        if (reachesBackTo && !confirm && !next)
          note(
            `The inbox reaches back only to ${reachesBackTo}. \`cartwire backfill\` fetches what is older.`,
          );
        total += events;
        if (!next) return total;
        if (cancelled)
          throw new Error(
            confirm
              ? `Cancelled after ${count(total, "event")}. To go on, add --from-seq ${next.split("-")[0]}.`
              : "Cancelled.",
          );
        show(describe(total));
        place = { run, cursor: next };
      }
    });
  }

  return withRemote({ data }, async (remote) => {
    const found = await pass(remote, false, (events) => `Counting: ${events}`);
    if (yes) note(`Replaying ${count(found, "event")}. Ctrl-C cancels.`);
    const events = yes ? await pass(remote, true, (done) => progressBar(done, found)) : found;
    report({ json }, { events, replayed: yes }, () =>
      yes
        ? `Replayed ${count(events, "event")}.`
        : `${count(events, "event")} would be replayed. Add --yes to go ahead.`,
    );
  });
}
