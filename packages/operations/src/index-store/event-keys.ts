import { crc32 } from "node:zlib";
import { digestOf, searchTerm } from "@cartwire/contracts";
import type { IndexFile } from "./index-file.ts";

/** Every event's key is at least this, and every term's hash is less. */
export const FIRST_KEY = 2 ** 52;

const MAX_RECENT = 100_000;
const MOVED_AT_ONCE = 1000;

export const KEYS_SCHEMA = `
  CREATE TABLE keys (key INTEGER PRIMARY KEY, event INTEGER NOT NULL);
  CREATE TABLE recentKeys (key INTEGER PRIMARY KEY, event INTEGER NOT NULL)`;

/** Event ids are hex digests, of which 52 bits tell them apart. */
export function eventKey(eventId: string): number {
  const digest = /^[0-9a-f]{32}$/.test(eventId) ? eventId : digestOf(eventId);
  return FIRST_KEY + Number.parseInt(digest.slice(0, 13), 16);
}

/** An id that is no secret needs no key. */
export function plainHash(id: string): number {
  return crc32(searchTerm(id));
}

/** Each event's row. Keys are random, so each new one would change another page of a large table. They gather in a small one. */
export class EventKeys {
  private recent: number;

  constructor(private readonly file: IndexFile) {
    this.recent = file.column<number>("SELECT count(*) FROM recentKeys")[0] ?? 0;
  }

  rowsOf(keys: number[]): number[] {
    const wanted = "WHERE key IN (SELECT value FROM json_each(?1))";
    const sql = `SELECT event FROM recentKeys ${wanted} UNION ALL SELECT event FROM keys ${wanted}`;
    return this.file.column(sql, JSON.stringify(keys));
  }

  add(key: number, row: number): void {
    this.file.run("INSERT INTO recentKeys VALUES (?, ?)", key, row);
    this.recent += 1;
  }

  remove(key: number): void {
    for (const table of ["keys", "recentKeys"]) this.file.run(`DELETE FROM ${table} WHERE key = ?`, key);
  }

  async mergeIfDue(): Promise<void> {
    const { file } = this;
    if (this.recent < MAX_RECENT) return;
    const first = `recentKeys ORDER BY key LIMIT ${MOVED_AT_ONCE}`;
    for (; this.recent > 0; this.recent = Math.max(0, this.recent - MOVED_AT_ONCE))
      await file.write(() => {
        file.run(`INSERT INTO keys SELECT * FROM ${first}`);
        file.run(`DELETE FROM recentKeys WHERE key IN (SELECT key FROM ${first})`);
      });
  }
}
