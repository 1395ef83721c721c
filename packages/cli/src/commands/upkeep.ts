import { ask, collect } from "@cartwire/commands/ask";
import { report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { OutputOf } from "@cartwire/operations";

export function pause(
  action: "pause" | "resume",
  destination: string | undefined,
  options: RemoteOptions,
): Promise<void> {
  return withRemote(options, async (remote) => {
    const names = await remote.names();
    const all = async (): Promise<string[]> =>
      (await remote.outline()).destinations.map(({ id }) => names.nameOf("destination", id));
    const results: OutputOf<"destinations/pause">[] = [];
    for (const one of destination === undefined ? await all() : [destination])
      results.push(await ask(remote, `destinations/${action}`, { destination: one }));
    const lines = results.map((one) => `${one.destination} is ${one.paused ? "paused" : "running"}.`);
    report(
      options,
      destination === undefined ? results : results[0],
      () => lines.join("\n") || "There is no destination.",
    );
  });
}

export function listAudit(options: RemoteOptions & { limit: number; cursor?: string }): Promise<void> {
  return withRemote(options, async (remote) => {
    const entries = await collect(options, (paging) => ask(remote, "audit", paging));
    const rows = entries.map(({ at, actor, action, detail, receipt }) => [
      at,
      actor,
      action,
      JSON.stringify(receipt ?? detail).slice(0, 200),
    ]);
    report(options, entries, () =>
      table(["AT", "WHO", "ACTION", "DETAIL"], rows, "Nothing has been recorded."),
    );
  });
}
