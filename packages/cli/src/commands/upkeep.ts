import { ask, collect } from "@cartwire/commands/ask";
import { report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";

export function pause(
  action: "pause" | "resume",
  destination: string,
  options: RemoteOptions,
): Promise<void> {
  return withRemote(options, async (remote) => {
    const result = await ask(remote, `destinations/${action}`, { destination });
    report(options, result, () => `${destination} is ${result.paused ? "paused" : "running"}.`);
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
