import { FIRST_KEY } from "./event-keys.ts";
import type { IndexFile } from "./index-file.ts";

const DROPPED_AT_ONCE = 1000;

export const MESSAGES_SCHEMA = `
  CREATE TABLE messages (stream INTEGER, seq INTEGER, hash INTEGER, PRIMARY KEY (stream, seq, hash)) WITHOUT ROWID;
  CREATE INDEX messagesByHash ON messages (hash)`;

export interface Place {
  stream: string;
  seq: number;
}

/** What stored messages can be found by, where the trail does not say so. A message may have gone since. */
export class MessageTable {
  constructor(private readonly file: IndexFile) {}

  /** `hashes` has its event's key too. */
  add(stream: number, seq: number, hashes: number[]): void {
    const sql = "INSERT OR IGNORE INTO messages SELECT ?, ?, value FROM json_each(?)";
    this.file.run(sql, stream, seq, JSON.stringify(hashes));
  }

  with(hashes: number[]): (Place & { key: number | null })[] {
    return this.file.all(
      `SELECT DISTINCT name AS stream, found.seq,
        (SELECT hash FROM messages WHERE stream = found.stream AND seq = found.seq AND hash >= ${FIRST_KEY}) AS key
      FROM messages AS found CROSS JOIN streams ON streams.id = found.stream
      WHERE found.hash IN (SELECT value FROM json_each(?))`,
      JSON.stringify(hashes),
    );
  }

  async dropBefore(stream: number, seq: number): Promise<void> {
    const { file } = this;
    const old = "FROM messages WHERE stream = ?1 AND seq < ?2";
    const some = `DELETE ${old} AND (seq, hash) IN (SELECT seq, hash ${old} LIMIT ${DROPPED_AT_ONCE})`;
    while (file.all(`SELECT 1 ${old} LIMIT 1`, stream, seq).length > 0)
      await file.write(() => file.run(some, stream, seq));
  }
}
