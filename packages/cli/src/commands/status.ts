import { ask } from "@cartwire/commands/ask";
import { count, printable, report, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { Concern, Fill, OutputOf } from "@cartwire/operations";
import { describeBytes, describeDaysLeft, notable, percentFull } from "@cartwire/operations/storage-words";
import { orphanTable } from "./orphans.ts";

function describeStorage(storage: Fill[]): string {
  const rows = notable(storage).map((fill) => [
    fill.name,
    describeBytes(fill.bytes),
    describeBytes(fill.limitBytes),
    percentFull(fill),
    describeDaysLeft(fill),
    fill.setting,
  ]);
  return table(["STORAGE", "HOLDS", "LIMIT", "FULL", "TIME LEFT", "SETTING"], rows);
}

function describeConcern(concern: Concern): string {
  const { severity, title, since, detail, stores, events, deadline, nextAttemptAt, remedy, command } =
    concern;
  const affected = [events ? count(events, "event") : "", stores.join(", ")].filter(Boolean).join(" of ");
  const lines = {
    Since: since,
    Cause: detail,
    Affected: affected,
    Deadline: deadline,
    "Next try": nextAttemptAt,
    Remedy: remedy,
    Run: command,
  };
  const shown = Object.entries(lines).flatMap(([label, text]) =>
    text ? `  ${`${label}:`.padEnd(10)}${text}` : [],
  );
  return printable([`${severity.toUpperCase()}: ${title}`, ...shown].join("\n"));
}

function describe(found: OutputOf<"status">): string {
  const { inbox, replayReachesBackTo, rejected, queues, orderFiles, storage, unrouted, orphans } = found;
  const queueTable = table(
    ["QUEUE", "STATE", "WAITING", "OLDEST", "DEAD LETTERS", "BREAKER", "LAST SUCCESS"],
    queues.map((one) => [
      one.queue,
      one.state,
      one.waiting,
      one.oldestWaitingAt,
      one.deadLetters,
      one.paused ? "paused" : one.shadow ? "shadow" : one.breaker,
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
      one.lastFile?.shadow ? "shadow" : one.lastFile?.sentAt,
    ]),
  );
  const unroutedTable = table(
    ["STORE", "EVENT", "IN THE INBOX"],
    unrouted.map(({ store, event, events }) => [store, event, events]),
  );
  return [
    found.attention.map(describeConcern).join("\n\n") || "Nothing needs attention.",
    `${count(inbox, "event")} in the inbox, ${count(rejected, "rejected request")}.${replayReachesBackTo ? ` A replay reaches back to ${replayReachesBackTo}.` : ""}`,
    queueTable,
    ...(orderFiles.length > 0 ? [fileTable] : []),
    ...(orphans.length > 0
      ? [`For destinations that are gone (see \`cartwire orphans\`):\n${orphanTable(orphans)}`]
      : []),
    describeStorage(storage),
    ...(unrouted.length > 0
      ? [`Without a route (add one, then \`cartwire replay\`):\n${unroutedTable}`]
      : []),
  ].join("\n\n");
}

export async function status(options: RemoteOptions): Promise<void> {
  const found = await withRemote(options, (remote) => ask(remote, "status", {}));
  report(options, found, () => describe(found));
}
