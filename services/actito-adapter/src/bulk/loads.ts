import type { Actito } from "@cartwire/contracts/actito";
import { csvLine } from "@cartwire/tables/csv-line";
import type { Change } from "../records.ts";
import { subscriptionStates, subscriptionsOf } from "../subscription.ts";
import { columnsOf, RECORD_TABLES, type RecordTable, type Row } from "../tables.ts";

/** One file, and one import. */
export interface Load {
  name: string;
  table: keyof Actito["tables"];
  mode: "CREATE_OR_UPDATE" | "CREATE_ONLY" | "UPDATE_ONLY";
  key: string;
  columns: string[];
  /** A profile's own fields come only with the version that states them, so its versions add up. */
  merges: boolean;
}

/** What one change has for one file. */
export interface Entry {
  load: string;
  row: Row;
  /** It counts only if the file has no row under its key yet. */
  yields?: boolean;
}

export function lineOf(cells: Row[string][]): string {
  return csvLine(cells, ";");
}

const subscriptionColumn = (name: string): string => `subscriptions#${name}`;

/** In the order in which they must be imported. */
export function loadsOf(destination: Actito): Load[] {
  const { profileKey: key, fields } = destination;
  const columns = columnsOf(destination, "profiles");
  const subscriptions = subscriptionsOf(destination).map(subscriptionColumn);
  const profiles = { table: "profiles" as const, key, merges: Boolean(fields?.profiles) };
  // No file without a subscription may both create and update, or it would unsubscribe those who exist.
  return [
    { ...profiles, name: "newcustomers", mode: "CREATE_ONLY", columns: [...columns, ...subscriptions] },
    { ...profiles, name: "customers", mode: "UPDATE_ONLY", columns },
    {
      ...profiles,
      name: "subscriptions",
      mode: "CREATE_OR_UPDATE",
      columns: [key, ...subscriptions],
      merges: false,
    },
    ...Object.entries(RECORD_TABLES).map(
      ([name, table]): Load => ({
        name: name.toLowerCase(),
        table: name as RecordTable,
        mode: "CREATE_OR_UPDATE",
        key: table.key,
        columns: columnsOf(destination, name as RecordTable),
        merges: false,
      }),
    ),
  ];
}

export function entriesOf(destination: Actito, change: Change): Entry[] {
  const { profile, overwrite, consent, subscribed, onlyIfHeld, records } = change;
  const key = destination.profileKey;
  const stating = (accepted: boolean): Row =>
    Object.fromEntries(
      subscriptionStates(destination, accepted, change).map(([name, state]) => [
        subscriptionColumn(name),
        state,
      ]),
    );
  const whole = overwrite || records.length > 0 ? profile : { [key]: profile[key] };
  const entries: Entry[] = [];
  if (!onlyIfHeld)
    entries.push({
      load: "newcustomers",
      row: { ...whole, ...stating(subscribed) },
      yields: !overwrite,
    });
  if (overwrite) entries.push({ load: "customers", row: profile });
  if (consent) entries.push({ load: "subscriptions", row: { ...profile, ...stating(consent.accepted) } });
  return [...entries, ...records.map(([table, row]) => ({ load: table.toLowerCase(), row }))];
}
