import type { Keyring } from "@cartwire/catalog";
import { DAY, entityKind, type TrailStep } from "@cartwire/contracts";
import { type Broker, shortTerms } from "@cartwire/runtime";
import { identityInRecord, personalRecords, recordPrefix } from "../privacy/records.ts";
import { shortHashes } from "./event-table.ts";
import type { IndexFile } from "./index-file.ts";

const AT_ONCE = 200;

export const HOLDERS_SCHEMA = `
  CREATE TABLE holders (hash INTEGER, customer TEXT, seenAt INTEGER NOT NULL, PRIMARY KEY (hash, customer)) WITHOUT ROWID;
  CREATE INDEX holdersByAge ON holders (seenAt);
  CREATE TABLE holderScans (at INTEGER NOT NULL)`;

/**
 * Whose records may hold an id or an address. A record keeps former addresses for longer than the trail does, so all
 * records are read once. After that the trail tells what is new, and a daily reading what has gone.
 */
export class RecordHolders {
  private scanning: Promise<void> | undefined;

  constructor(
    private readonly file: IndexFile,
    private readonly broker: Broker,
    private readonly keys: () => Promise<Keyring>,
  ) {}

  /** As `recordPrefix` gives them. */
  with(hashes: number[]): string[] {
    const sql = "SELECT DISTINCT customer FROM holders WHERE hash IN (SELECT value FROM json_each(?))";
    return this.file.column(sql, JSON.stringify(hashes));
  }

  addSteps(steps: TrailStep[]): void {
    for (const step of steps)
      if (step.terms && step.store && step.entityId && entityKind(step.event) === "customer")
        this.add(recordPrefix(step.store, step.entityId), shortHashes(step));
  }

  /** For when steps were lost before the index saw them. */
  distrust(): void {
    this.file.run("DELETE FROM holderScans");
  }

  async readIfOlderThan(ageMs: number): Promise<void> {
    const [at] = this.file.column<number>("SELECT at FROM holderScans");
    if (at !== undefined && Date.now() - at < ageMs) return;
    this.scanning ??= this.scan().finally(() => {
      this.scanning = undefined;
    });
    await this.scanning;
  }

  private async scan(): Promise<void> {
    const { file } = this;
    const [startedAt, keys] = [Date.now(), await this.keys()];
    const read: [customer: string, hashes: number[]][] = [];
    const save = (): Promise<void> =>
      file.write(() => {
        for (const one of read.splice(0)) this.add(...one);
      });
    for await (const record of personalRecords(this.broker)) {
      read.push([`${record.store}.${record.customer}`, shortTerms(keys, identityInRecord(record), [])]);
      if (read.length === AT_ONCE) await save();
    }
    await save();

    // A record can be written some time after the step that told of it.
    const gone = `SELECT hash, customer FROM holders WHERE seenAt < ? LIMIT ${AT_ONCE}`;
    while (file.all(gone, startedAt - DAY).length > 0)
      await file.write(() =>
        file.run(`DELETE FROM holders WHERE (hash, customer) IN (${gone})`, startedAt - DAY),
      );
    await file.write(() => {
      this.distrust();
      file.run("INSERT INTO holderScans VALUES (?)", startedAt);
    });
  }

  private add(customer: string, hashes: number[]): void {
    const sql = "INSERT OR REPLACE INTO holders SELECT value, ?, ? FROM json_each(?)";
    this.file.run(sql, customer, Date.now(), JSON.stringify(hashes));
  }
}
