import { ask, collect } from "@cartwire/commands/ask";
import { count, printable, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { OutputOf } from "@cartwire/operations";
import { describeExports, inPages } from "@cartwire/operations/words";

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
    const rows = entries.map(({ at, sentence }) => [at, sentence]);
    report(options, entries, () => table(["AT", "WHAT"], rows, "Nothing has been recorded."));
  });
}

export function retry(destination: string, options: RemoteOptions): Promise<void> {
  return withRemote(options, async (remote) => {
    const result = await inPages((cursor) => ask(remote, "destinations/retry", { destination, cursor }));
    const { text, failed } = describeExports(result);
    report(options, result, () => printable(text));
    if (failed) process.exitCode = 1;
  });
}

export async function testAlerts(options: RemoteOptions): Promise<void> {
  const { channels } = await withRemote(options, (remote) => ask(remote, "alerts/test", {}));
  const rows = channels.map(({ channel, arrived, detail }) => [arrived ? "ok" : "failed", channel, detail]);
  report(options, channels, () => table(["RESULT", "CHANNEL", "FOUND"], rows));
  const failed = channels.filter(({ arrived }) => !arrived).length;
  if (failed > 0) throw new Error(`${count(failed, "channel")} failed.`);
}
