import { decodeJson } from "@cartwire/contracts";
import { JetStreamApiError, type JetStreamManager } from "@nats-io/jetstream";
import type { KV } from "@nats-io/kv";
import pMap from "p-map";
import type { z } from "zod";
import type { Stored } from "./catalog.ts";

const WRONG_LAST_SEQUENCE = [10071, 10164];
const MAX_UPDATE_ROUNDS = 100;

/** A KV bucket of JSON records of one schema, written with compare-and-set. Keys are never outside text. */
export class Bucket<T> {
  constructor(
    private readonly kv: KV,
    private readonly manager: JetStreamManager,
    private readonly name: string,
    private readonly schema: z.ZodType<T>,
  ) {}

  async get(key: string): Promise<Stored<T> | undefined> {
    const entry = await this.kv.get(key);
    if (entry?.operation !== "PUT") return undefined;
    return { value: decodeJson(this.schema, entry.value), revision: entry.revision };
  }

  /** `kv.keys()` can end early without saying so; the stream's own list of subjects cannot. */
  async list(filter = ">"): Promise<(Stored<T> & { key: string })[]> {
    const prefix = `$KV.${this.name}.`;
    const { state } = await this.manager.streams.info(`KV_${this.name}`, {
      subjects_filter: prefix + filter,
    });
    const keys = Object.keys(state.subjects ?? {}).map((subject) => subject.slice(prefix.length));
    const found = await pMap(keys, async (key) => ({ key, stored: await this.get(key) }), {
      concurrency: 32,
    });
    return found.flatMap(({ key, stored }) => (stored ? [{ key, ...stored }] : []));
  }

  /** Writes whatever was there before. */
  async put(key: string, value: T): Promise<void> {
    await this.kv.put(key, JSON.stringify(value));
  }

  /** Writes only over `revision`, 0 meaning no record. Gives the new revision, or undefined if it lost. */
  swap(key: string, value: T, revision: number): Promise<number | undefined> {
    const data = JSON.stringify(value);
    return unlessConflict(revision === 0 ? this.kv.create(key, data) : this.kv.update(key, data, revision));
  }

  /** Reads, changes and swaps until it wins. `change` may run more than once. */
  async update(key: string, change: (current: T | undefined) => T): Promise<T> {
    for (let round = 0; round < MAX_UPDATE_ROUNDS; round++) {
      const stored = await this.get(key);
      const value = change(stored?.value);
      if (value === stored?.value || (await this.swap(key, value, stored?.revision ?? 0))) return value;
    }
    throw new Error(`a record in the bucket ${this.name} keeps changing`);
  }

  /** With a revision, a record that has changed since is left alone. */
  async delete(key: string, revision?: number): Promise<void> {
    await unlessConflict(this.kv.delete(key, { previousSeq: revision }));
  }
}

async function unlessConflict<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof JetStreamApiError && WRONG_LAST_SEQUENCE.includes(error.code)) return undefined;
    throw error;
  }
}
