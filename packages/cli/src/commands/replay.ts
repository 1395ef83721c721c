import { ask } from "@cartwire/commands/ask";
import { count, note, percent, progressBar, report, table, withProgress } from "@cartwire/commands/output";
import { type Remote, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { InputOf } from "@cartwire/operations";
import { describeSkips, type Forecast, forecastOf, notesOn, summarise } from "@cartwire/operations/words";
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

  function preview(remote: Remote, total: number): Promise<Forecast> {
    return withProgress((show) =>
      forecastOf(
        total,
        (cursor) => ask(remote, "replay/preview", { ...filters, cursor }),
        (share) => {
          if (cancelled) throw new Error("Cancelled.");
          show(`Working out what would be sent: ${percent(share)}`);
        },
      ),
    );
  }

  return withRemote({ data }, async (remote) => {
    const found = await pass(remote, false, (events) => `Counting: ${events}`);
    const forecast = await preview(remote, found);
    if (yes) note(`Replaying ${count(found, "event")}. Ctrl-C cancels.`);
    const events = yes ? await pass(remote, true, (done) => progressBar(done, found)) : found;
    const { destinations } = forecast;
    const rows = destinations.flatMap((row) => {
      const [first, ...others] = describeSkips(row);
      return [[row.id, row.sent, first], ...others.map((skips) => ["", "", skips])];
    });
    report({ json }, { events, replayed: yes, destinations, previewed: forecast.events }, () =>
      [
        `${yes ? `Replayed ${count(events, "event")}.` : `${count(events, "event")} would be replayed.`} ${summarise(forecast)}`,
        ...(rows.length > 0 ? [`\n${table(["DESTINATION", "SENT", "SKIPPED"], rows)}\n`] : []),
        ...notesOn(forecast, { total: found, force: filters.force, flag: "--force" }),
        ...(yes || events === 0 ? [] : ["Add --yes to go ahead."]),
      ].join("\n"),
    );
  });
}
