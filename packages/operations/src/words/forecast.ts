import type { OutputOf } from "../api.ts";
import { count } from "./count.ts";
import { explain } from "./reasons.ts";

/** Beyond these a replay is only counted, since each takes a few milliseconds to work out. */
const PREVIEWED_EVENTS = 20_000;

export type Forecast = Pick<OutputOf<"replay/preview">, "events" | "destinations" | "notRunning">;
type Row = Forecast["destinations"][number];

function addUp(before: Forecast, page: Forecast): Forecast {
  const rows = new Map(before.destinations.map((row) => [row.id, row]));
  for (const row of page.destinations) {
    const skipped = { ...rows.get(row.id)?.skipped };
    for (const [reason, events] of Object.entries(row.skipped))
      skipped[reason] = (skipped[reason] ?? 0) + events;
    rows.set(row.id, { ...row, sent: row.sent + (rows.get(row.id)?.sent ?? 0), skipped });
  }
  return {
    events: before.events + page.events,
    destinations: [...rows.values()],
    notRunning: [...new Set([...before.notRunning, ...page.notRunning])],
  };
}

/** For a replay of `total` events. `onPage` gets the share that is done, and throws to cancel. */
export async function forecastOf(
  total: number,
  read: (cursor?: string) => Promise<OutputOf<"replay/preview">>,
  onPage: (share: number) => void,
): Promise<Forecast> {
  let forecast: Forecast = { events: 0, destinations: [], notRunning: [] };
  for (let cursor: string | undefined; total > 0 && forecast.events < PREVIEWED_EVENTS; ) {
    const page = await read(cursor);
    [forecast, cursor] = [addUp(forecast, page), page.next];
    if (!cursor) break;
    onPage(Math.min(1, forecast.events / Math.min(total, PREVIEWED_EVENTS)));
  }
  return forecast;
}

export function describeSkips({ skipped }: Row): string[] {
  return Object.entries(skipped)
    .sort(([, a], [, b]) => b - a)
    .map(([reason, events]) => `${events}: ${explain(reason) ?? reason}`);
}

/** The sentence that follows a count of events. */
export function summarise({ destinations }: Forecast): string {
  const sent = destinations.filter((row) => row.sent > 0).map((row) => `${row.sent} to ${row.id}`);
  return sent.length === 0 ? "Nothing is to be sent." : `To be sent: ${sent.join(", ")}.`;
}

/** `flag` is how the reader would ask for force. */
export function notesOn(
  { events, destinations, notRunning }: Forecast,
  { total, force, flag }: { total: number; force?: boolean; flag: string },
): string[] {
  const has = (row: Row, reason: string): boolean => Object.hasOwn(row.skipped, reason);
  const mailed = destinations.filter((row) => row.mails && has(row, "already-triggered"));
  return [
    !force &&
      destinations.some((row) => has(row, "already-delivered")) &&
      `To send what a destination has already, as after a wrong mapping, use ${flag}.`,
    mailed.length > 0 &&
      `Nobody is mailed twice, unless you use ${flag} and name ${mailed[0]?.id} as the destination.`,
    ...destinations.map(
      (row) =>
        row.mails &&
        row.sent > 0 &&
        `${row.id} would start ${count(row.sent, "journey")}, so people would be mailed.`,
    ),
    events < total && `These figures cover the first ${count(events, "event")}.`,
    notRunning.length > 0 && `Not running, so their own rules may hold back more: ${notRunning.join(", ")}.`,
  ].filter((note) => typeof note === "string");
}
