import type { Actito } from "@cartwire/contracts/actito";
import { csvLine } from "@cartwire/tables/csv-line";
import type { Change } from "../records.ts";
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

const subscriptionColumn = ({ subscription }: Actito): string => `subscriptions#${subscription}`;

/** In the order in which they must be imported. */
export function loadsOf(destination: Actito): Load[] {
  const { profileKey: key, fields } = destination;
  const [columns, subscription] = [columnsOf(destination, "profiles"), subscriptionColumn(destination)];
  const profiles = { table: "profiles" as const, key, merges: Boolean(fields?.profiles) };
  // No file without a subscription may both create and update, or it would unsubscribe those who exist.
  return [
    { ...profiles, name: "newcustomers", mode: "CREATE_ONLY", columns: [...columns, subscription] },
    { ...profiles, name: "customers", mode: "UPDATE_ONLY", columns },
    {
      ...profiles,
      name: "subscriptions",
      mode: "CREATE_OR_UPDATE",
      columns: [key, subscription],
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
  const [key, subscription] = [destination.profileKey, subscriptionColumn(destination)];
  const whole = overwrite || records.length > 0 ? profile : { [key]: profile[key] };
  const entries: Entry[] = [];
  if (!onlyIfHeld)
    entries.push({
      load: "newcustomers",
      row: { ...whole, [subscription]: String(subscribed) },
      yields: !overwrite,
    });
  if (overwrite) entries.push({ load: "customers", row: profile });
  if (consent)
    entries.push({ load: "subscriptions", row: { ...profile, [subscription]: String(consent.accepted) } });
  return [...entries, ...records.map(([table, row]) => ({ load: table.toLowerCase(), row }))];
}
