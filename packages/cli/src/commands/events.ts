import { ask, collect } from "@cartwire/commands/ask";
import {
  note,
  percent,
  printable,
  report,
  say,
  startOf,
  table,
  withProgress,
} from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import type { InputOf, OutputOf } from "@cartwire/operations";
import { explain } from "@cartwire/operations/words";

type Summary = OutputOf<"events">["items"][number];

function whereabouts({ destinations }: Summary): string {
  return destinations
    .map(({ id, status, reason, file }) => {
      const detail = file ?? reason;
      return `${id}: ${status}${detail && detail !== status ? ` (${detail})` : ""}`;
    })
    .join(", ");
}

export function search(
  query: string | undefined,
  { data, json, limit, cursor, ...filters }: RemoteOptions & InputOf<"events"> & { limit: number },
): Promise<void> {
  return withRemote({ data }, async (remote) => {
    const found = await withProgress((show) =>
      collect(
        { limit, cursor },
        (paging) => ask(remote, "events", { query, ...filters, ...paging }),
        ({ progress }) => show(percent(progress)),
      ),
    );
    const rows = found.map((one) => [
      one.eventId,
      one.receivedAt,
      one.store,
      one.event,
      one.name ?? one.entityId,
      whereabouts(one) || one.status,
    ]);
    report({ json }, found, () =>
      table(["ID", "RECEIVED", "STORE", "EVENT", "ENTITY", "WHERE IT STANDS"], rows, "No events."),
    );
  });
}

function callsOf({ headers, steps }: OutputOf<"events/show">): string[] {
  const calls = steps.flatMap(({ at, queue, exchanges = [] }) =>
    exchanges.map(
      ({ request, reply }) =>
        `${queue} at ${at}:\n${request.trimEnd()}\n\n${reply?.trimEnd() ?? "No answer."}`,
    ),
  );
  return [...(headers ? [`The webhook's headers:\n${headers}`] : []), ...calls].map((text) =>
    printable(text.replaceAll("\r\n", "\n")),
  );
}

/** A file or a pipe gets the exact bytes. A terminal gets no control character that a sender has chosen. */
function printPayload({ eventId, payload, payloadBase64 }: OutputOf<"events/show">): void {
  if (payload === undefined)
    throw new Error(`The payload of event ${eventId} is not stored. It has aged out or been erased.`);
  if (process.stdout.isTTY) say(payload);
  else process.stdout.write(payloadBase64 ? Buffer.from(payloadBase64, "base64") : payload);
}

export function show(
  id: string,
  options: RemoteOptions & { calls?: boolean; payload?: boolean },
): Promise<void> {
  return withRemote(options, async (remote) => {
    const found = await ask(remote, "events/show", { id });
    const rows = found.steps.flatMap((step) => [
      [
        step.at,
        step.queue,
        step.attempt,
        `${step.outcome}: ${step.reason}`,
        step.ms,
        step.detail ?? explain(step.reason),
      ],
      ...(step.calls ?? []).map(({ call, status, ms }) => [
        "",
        "",
        "",
        `  ${status ?? "no answer"}`,
        ms,
        call,
      ]),
      ...(step.reply ? [["", "", "", "  reply", "", startOf(step.reply)]] : []),
    ]);
    const heading = `${found.event ?? found.topic} ${found.name ?? found.entityId ?? ""} of ${found.store}, received ${found.receivedAt}, correlation id ${found.correlationId}`;
    if (options.payload) printPayload(found);
    else
      report(options, found, () =>
        [
          printable(`${heading}\n${whereabouts(found)}`),
          table(
            ["AT", "QUEUE", "ATTEMPT", "OUTCOME", "MS", "DETAIL"],
            rows,
            "The router has not reached it yet.",
          ),
          ...found.steps.flatMap(({ queue, wouldSend }) =>
            wouldSend ? printable(`${queue} would get ${wouldSend.replaceAll("\r\n", "\n").trimEnd()}`) : [],
          ),
          ...(options.calls ? callsOf(found) : []),
          printable(found.payload ?? "Its payload is not stored."),
        ].join("\n\n"),
      );
    if (found.rejected) note(printable(found.rejected));
    if (found.others.length > 0)
      note(
        `This is event ${found.eventId} of ${found.store}. Other events match ${id} too: ${found.others.join(", ")}.`,
      );
  });
}

export async function story(id: string, options: RemoteOptions): Promise<void> {
  const { versions, others } = await withRemote(options, (remote) => ask(remote, "events/story", { id }));
  const paragraphs = versions.map((one) =>
    [
      `${one.changedAt} ${one.event} of ${one.store} (${one.eventId})`,
      ...one.changes.map(({ field, from = "nothing", to = "nothing" }) => `  ${field}: ${from} → ${to}`),
      ...(one.moreChanges > 0 ? [`  and ${one.moreChanges} more`] : []),
      `  ${whereabouts(one) || one.status}`,
    ].join("\n"),
  );
  report(
    options,
    versions,
    () => printable(paragraphs.join("\n\n")) || "Its payload is not stored, or cannot be read.",
  );
  if (others.length > 0) note(`Events with another story match ${id} too: ${others.join(", ")}.`);
}
