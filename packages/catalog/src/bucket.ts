import { decodeJson } from "@cartwire/contracts";
import type { z } from "zod";
import type { Stored } from "./catalog.ts";

const MAX_UPDATE_ROUNDS = 100;

export type Keyed<T> = Stored<T> & { key: string };

/**
 * Where one bucket's records are kept, as bytes. A key is tokens with dots between them. In a filter, `*` stands for
 * one token and a final `>` for one or more.
 */
export interface RecordStore {
  get(key: string): Promise<Stored<Uint8Array> | undefined>;
  /** For a filter that few records pass. */
  list(filter: string): Promise<Keyed<Uint8Array>[]>;
  /** For any number of records, at the reader's pace. */
  scan(filter: string): AsyncIterable<Keyed<Uint8Array>>;
  put(key: string, json: string): Promise<void>;
  /** Writes only over `revision`, 0 meaning no record. Gives the new revision, or undefined if it lost. */
  swap(key: string, json: string, revision: number): Promise<number | undefined>;
  /** With a revision, a record that has changed since is left alone. */
  delete(key: string, revision?: number): Promise<void>;
  /** Deletes as thoroughly as the back end can. Only the bucket's owner may. */
  erase(key: string): Promise<void>;
}

/** JSON records of one schema, written with compare-and-set. Keys are never outside text. */
export class Bucket<T> {
  constructor(
    private readonly store: RecordStore,
    private readonly name: string,
    private readonly schema: z.ZodType<T>,
  ) {}

  async get(key: string): Promise<Stored<T> | undefined> {
    const stored = await this.store.get(key);
    return stored && { value: decodeJson(this.schema, stored.value), revision: stored.revision };
  }

  async list(filter = ">"): Promise<Keyed<T>[]> {
    return (await this.store.list(filter)).map((record) => this.decode(record));
  }

  async *scan(filter = ">"): AsyncGenerator<Keyed<T>> {
    for await (const record of this.store.scan(filter)) yield this.decode(record);
  }

  /** Writes whatever was there before. */
  put(key: string, value: T): Promise<void> {
    return this.store.put(key, JSON.stringify(value));
  }

  swap(key: string, value: T, revision: number): Promise<number | undefined> {
    return this.store.swap(key, JSON.stringify(value), revision);
  }

  /** Reads, changes and swaps until it wins. `change` may run more than once. */
  async update(key: string, change: (current: T | undefined) => T): Promise<T> {
    return (await this.updateFrom(key, await this.get(key), change)).value;
  }

  /** The same, for a caller who has just read or written the record. It is read again only if it has changed since. */
  async updateFrom(
    key: string,
    seen: Stored<T> | undefined,
    change: (current: T | undefined) => T,
  ): Promise<Stored<T>> {
    for (let round = 0; round < MAX_UPDATE_ROUNDS; round++) {
      const stored = round === 0 ? seen : await this.get(key);
      const value = change(stored?.value);
      if (stored && value === stored.value) return stored;
      const revision = await this.swap(key, value, stored?.revision ?? 0);
      if (revision) return { value, revision };
    }
    throw new Error(`a record in the bucket ${this.name} keeps changing`);
  }

  delete(key: string, revision?: number): Promise<void> {
    return this.store.delete(key, revision);
  }

  erase(key: string): Promise<void> {
    return this.store.erase(key);
  }

  private decode(record: Keyed<Uint8Array>): Keyed<T> {
    return { ...record, value: decodeJson(this.schema, record.value) };
  }
}
