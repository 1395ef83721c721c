import { decodeFrame, MEBIBYTE, stagedOrdersStream } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { type Context, type Outcome, readStream } from "@cartwire/runtime";
import { judgeMail } from "@cartwire/shoppers";
import { csvLine } from "@cartwire/tables/csv-line";
import { zipSync } from "fflate";
import { type Change, StagedChange } from "../records.ts";
import { columnsOf, RECORD_TABLES, type RecordTable, type Row } from "../tables.ts";

const MAX_EVENTS = 200_000;
const SEPARATOR = ";";

/** One file, and one import. */
export interface Load {
  name: string;
  table: keyof Actito["tables"];
  mode: "CREATE_OR_UPDATE" | "CREATE_ONLY" | "UPDATE_ONLY";
  key: string;
  columns: string[];
  /** By key: the CSV line, and the staged changes that stand or fall with it. */
  rows: Map<string, { line: string; seqs: number[]; own?: Row }>;
  bytes: number;
}

/** The next staged changes as files, in the order in which they must be imported. A later change wins. */
export class Batch {
  readonly loads: Load[];
  throughSeq = 0;
  /** The carts that are no longer to be reminded of. */
  readonly skipped = new Map<number, Outcome>();
  private readonly subscriptionColumn: string;

  private constructor(private readonly destination: Actito) {
    const { profileKey: key } = destination;
    this.subscriptionColumn = `subscriptions#${destination.subscription}`;
    const empty = (): Pick<Load, "rows" | "bytes"> => ({ rows: new Map(), bytes: 0 });
    const profiles = (name: string, mode: Load["mode"], columns: string[]): Load => ({
      name,
      table: "profiles",
      mode,
      key,
      columns,
      ...empty(),
    });
    // No file without a subscription may both create and update, or it would unsubscribe those who exist.
    this.loads = [
      profiles("newcustomers", "CREATE_ONLY", [
        ...columnsOf(destination, "profiles"),
        this.subscriptionColumn,
      ]),
      profiles("customers", "UPDATE_ONLY", columnsOf(destination, "profiles")),
      profiles("subscriptions", "CREATE_OR_UPDATE", [key, this.subscriptionColumn]),
      ...Object.entries(RECORD_TABLES).map(([name, table]): Load => {
        const columns = columnsOf(destination, name as RecordTable);
        return {
          name: name.toLowerCase(),
          table: name as RecordTable,
          mode: "CREATE_OR_UPDATE",
          key: table.key,
          columns,
          ...empty(),
        };
      }),
    ];
  }

  /** With `throughSeq` it reads a batch that has been cut before. */
  static async read(
    context: Context,
    destination: Actito,
    afterSeq: number,
    throughSeq?: number,
  ): Promise<Batch> {
    const batch = new Batch(destination);
    let events = 0;
    for await (const { seq, data } of readStream(context.broker, stagedOrdersStream(destination.id).name, {
      fromSeq: afterSeq + 1,
      throughSeq,
    })) {
      const { change } = decodeFrame(StagedChange, data).head;
      const refusal = change.reminder && (await judgeMail(context, change.reminder));
      if (refusal) batch.skipped.set(seq, refusal);
      else batch.add(seq, change);
      batch.throughSeq = seq;
      const isFull =
        ++events >= MAX_EVENTS || batch.loads.some(({ bytes }) => bytes >= destination.maxFileMb * MEBIBYTE);
      if (isFull && !throughSeq) break;
    }
    return batch;
  }

  load(name: string): Load {
    return this.loads.find((one) => one.name === name) as Load;
  }

  private add(seq: number, { profile, overwrite, consent, subscribed, onlyIfHeld, records }: Change): void {
    const put = (name: string, given: Row, keepsFirst = false): void => {
      const load = this.load(name);
      const key = given[load.key] ?? "";
      const known = load.rows.get(key) ?? { line: "", seqs: [], own: undefined };
      // A profile's own fields come only with the version that states them.
      const row = load.table === "profiles" ? { ...known.own, ...given } : given;
      const line =
        keepsFirst && known.line
          ? known.line
          : csvLine(
              load.columns.map((column) => row[column]),
              SEPARATOR,
            );
      load.bytes += Buffer.byteLength(line) - Buffer.byteLength(known.line);
      known.seqs.push(seq);
      const own = load.table === "profiles" && this.destination.fields?.profiles ? row : undefined;
      load.rows.set(key, { ...known, line, own });
    };
    const whole =
      overwrite || records.length > 0
        ? profile
        : { [this.destination.profileKey]: profile[this.destination.profileKey] };
    if (!onlyIfHeld)
      put("newcustomers", { ...whole, [this.subscriptionColumn]: String(subscribed) }, !overwrite);
    if (overwrite) put("customers", profile);
    if (consent) put("subscriptions", { ...profile, [this.subscriptionColumn]: String(consent.accepted) });
    for (const [table, row] of records) put(table.toLowerCase(), row);
  }
}

export function zipped(name: string, { columns }: Load, lines: string[]): Uint8Array {
  return zipSync({ [name]: Buffer.from(csvLine(columns, SEPARATOR) + lines.join("")) }, { level: 3 });
}
