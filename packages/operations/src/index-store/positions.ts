import type { Broker } from "@cartwire/runtime";
import type { IndexFile } from "./index-file.ts";

export type StreamInfo = NonNullable<Awaited<ReturnType<Broker["streamInfo"]>>>;

export const POSITIONS_SCHEMA = `
  CREATE TABLE streams (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE,
    seq INTEGER NOT NULL DEFAULT 0, lastSeq INTEGER NOT NULL, lastAt INTEGER NOT NULL)`;

export interface Position {
  id: number;
  name: string;
  /** How far it has been read. */
  seq: number;
  /** Its last message when it was last looked at, by which it is known again. */
  lastSeq: number;
  lastAt: number;
}

/** How far the index has read each stream. */
export class Positions {
  constructor(
    private readonly file: IndexFile,
    private readonly broker: Broker,
  ) {}

  all(): Position[] {
    return this.file.all("SELECT * FROM streams");
  }

  of(name: string): Position | undefined {
    return this.file.all<Position>("SELECT * FROM streams WHERE name = ?", name)[0];
  }

  /** Whether the stream has been deleted, made anew or restored, so that its numbers mean other messages. */
  async isReplaced({ name, lastSeq, lastAt }: Position, info: StreamInfo | undefined): Promise<boolean> {
    if (!info || info.state.last_seq < lastSeq) return true;
    if (lastSeq === 0 || (info.state.last_seq === lastSeq && Date.parse(info.state.last_ts) === lastAt))
      return false;
    const message = await this.broker.manager.streams.getMessage(name, { seq: lastSeq });
    return message ? Date.parse(message.timestamp) !== lastAt : Date.parse(info.created) > lastAt;
  }

  /** To be called before the stream is read up to what `info` says. */
  async look({ config: { name }, state }: StreamInfo): Promise<Position> {
    const known = this.of(name);
    if (known?.lastSeq === state.last_seq) return known;
    // A stream that has been emptied may not say when its last message came.
    const lastAt = Date.parse(state.last_ts) > 0 ? Date.parse(state.last_ts) : Date.now();
    const sql = `INSERT INTO streams (name, lastSeq, lastAt) VALUES (?1, ?2, ?3)
      ON CONFLICT (name) DO UPDATE SET lastSeq = ?2, lastAt = ?3`;
    await this.file.write(() => this.file.run(sql, name, state.last_seq, lastAt));
    return this.of(name) as Position;
  }

  advance(name: string, seq: number): void {
    this.file.run("UPDATE streams SET seq = max(seq, ?) WHERE name = ?", seq, name);
  }

  forget(name: string): void {
    this.file.run("DELETE FROM streams WHERE name = ?", name);
  }
}
