import { ask, collect } from "@cartwire/commands/ask";
import { count, percent, report, startOf, table, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";

interface Filters extends RemoteOptions {
  queue?: string;
  store?: string;
  reason?: string;
}

interface ListOptions extends Filters {
  rejected?: boolean;
  groups?: boolean;
  cursor?: string;
  limit: number;
}

export function list(options: ListOptions): Promise<void> {
  const { queue, store, reason } = options;
  return withRemote(options, async (remote) => {
    if (options.groups) {
      const { groups } = await ask(remote, "dead-letters/groups", { queue, store, reason });
      const rows = groups.map((one) => [one.count, one.queue, one.reason, one.lastAt, one.lastDetail]);
      return report(options, groups, () =>
        table(["COUNT", "QUEUE", "REASON", "LAST", "LAST DETAIL"], rows, "No dead letters."),
      );
    }
    if (options.rejected) {
      const found = await collect(options, (paging) => ask(remote, "rejected", { reason, store, ...paging }));
      const rows = found.map((one) => [one.id, one.receivedAt, one.reason, one.shop, one.topic, one.bytes]);
      return report(options, found, () =>
        table(["ID", "RECEIVED", "REASON", "SHOP", "TOPIC", "BYTES"], rows, "No rejected requests."),
      );
    }
    const found = await collect(options, (paging) =>
      ask(remote, "dead-letters", { queue, store, reason, ...paging }),
    );
    const rows = found.map((one) => [
      one.id,
      one.failedAt,
      one.queue,
      one.store,
      one.entityId,
      one.reason,
      one.reply ? `${one.detail} ${startOf(one.reply)}` : one.detail,
    ]);
    report(options, found, () =>
      table(["ID", "FAILED", "QUEUE", "STORE", "ENTITY", "REASON", "DETAIL"], rows, "No dead letters."),
    );
  });
}

export function resolve(action: "retry" | "discard", ids: number[], options: Filters): Promise<void> {
  const { queue, store, reason } = options;
  const selection = { queue, store, reason, ...(ids.length > 0 ? { ids } : { all: true as const }) };
  return withRemote(options, async (remote) => {
    const handled = await withProgress((show) =>
      collect(
        {},
        ({ cursor }) => ask(remote, `dead-letters/${action}`, { ...selection, cursor }),
        ({ progress }) => show(percent(progress)),
      ),
    );
    report(
      options,
      handled,
      () => `${action === "retry" ? "Queued" : "Discarded"} ${count(handled.length, "dead letter")}.`,
    );
  });
}
