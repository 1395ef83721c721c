import { ask } from "@cartwire/commands/ask";
import { count, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { OutputOf } from "@cartwire/operations";

function describe({ inbox, rejected, queues, orderFiles, unrouted }: OutputOf<"status">): string {
  const queueTable = table(
    ["QUEUE", "WAITING", "OLDEST", "DEAD LETTERS", "BREAKER", "LAST SUCCESS"],
    queues.map((one) => [
      one.queue,
      one.waiting,
      one.oldestWaitingAt,
      one.deadLetters,
      one.paused ? "paused" : one.breaker,
      one.lastSuccessAt,
    ]),
  );
  const fileTable = table(
    ["DESTINATION", "STORE", "STAGED", "UNSENT FILE", "LAST FILE", "SENT"],
    orderFiles.map((one) => [
      one.destination,
      one.store,
      one.staged,
      one.unsent,
      one.lastFile?.name,
      one.lastFile?.sentAt,
    ]),
  );
  const unroutedTable = table(
    ["STORE", "EVENT", "IN THE INBOX"],
    unrouted.map(({ store, event, events }) => [store, event, events]),
  );
  return [
    `${count(inbox, "event")} in the inbox, ${count(rejected, "rejected request")}.`,
    queueTable,
    ...(orderFiles.length > 0 ? [fileTable] : []),
    ...(unrouted.length > 0
      ? [`Without a route (add one, then \`cartwire replay\`):\n${unroutedTable}`]
      : []),
  ].join("\n\n");
}

export async function status(options: RemoteOptions): Promise<void> {
  const found = await withRemote(options, (remote) => ask(remote, "status", {}));
  report(options, found, () => describe(found));
}
