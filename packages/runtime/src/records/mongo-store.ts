import { randomInt } from "node:crypto";
import type { Keyed, RecordStore, Stored } from "@cartwire/catalog";
import { MEBIBYTE } from "@cartwire/contracts";
import { StorageError } from "../broker/storage-error.ts";
import { inMongo, type RecordCollection, type RecordDocument } from "./database.ts";
import { grouped } from "./grouped.ts";
import { type Write, writeGroup, writeOver, writeUnlessKept } from "./write-group.ts";

const PAGE = 500;
/** As in KV. A document above MongoDB's own limit would fail its whole group. */
const MAX_RECORD_BYTES = 8 * MEBIBYTE;

/**
 * Random, so that none comes again after a record was deleted or has expired. They lie above every sequence of a
 * stream, which migrated records keep as their revision.
 */
function newRevision(): number {
  return 2 ** 52 + randomInt(2 ** 26) * 2 ** 26 + randomInt(2 ** 26);
}

/** Anchored, so that MongoDB reads only the keys that begin with the filter's first plain tokens. */
function patternOf(filter: string): string {
  const tokens = filter.split(".").map((token) => {
    if (token === "*") return "[^.]+";
    return token === ">" ? ".+" : token.replace(/[^\w]/g, "\\$&");
  });
  return `^${tokens.join("\\.")}$`;
}

function keyed({ _id, json, revision }: RecordDocument): Keyed<Uint8Array> {
  return { key: _id, value: Buffer.from(json), revision };
}

/** A bucket in a MongoDB collection. */
export class MongoStore implements RecordStore {
  private readonly read = grouped((keys: string[]) => this.readGroup(keys));
  private readonly write = grouped((writes: Write[]) => inMongo(() => writeGroup(this.collection, writes)));

  constructor(
    private readonly collection: RecordCollection,
    private readonly maxAgeMs: number,
  ) {}

  get(key: string): Promise<Stored<Uint8Array> | undefined> {
    return this.read(key);
  }

  async list(filter: string): Promise<Keyed<Uint8Array>[]> {
    const records: Keyed<Uint8Array>[] = [];
    for await (const record of this.scan(filter)) records.push(record);
    return records;
  }

  /** A query for each page, since a cursor would outlive neither a slow reader nor a failover. */
  async *scan(filter: string): AsyncGenerator<Keyed<Uint8Array>> {
    for (let after = ""; ; ) {
      const wanted = { _id: { $gt: after, $regex: patternOf(filter) }, at: { $gte: this.oldest() } };
      const page = await inMongo(() =>
        this.collection
          .find(wanted, { sort: { _id: 1 }, hint: "_id_", limit: PAGE, batchSize: PAGE })
          .toArray(),
      );
      yield* page.map(keyed);
      if (page.length < PAGE) return;
      after = page.at(-1)?._id ?? "";
    }
  }

  async put(key: string, json: string): Promise<void> {
    await this.write(writeUnlessKept(this.document(key, json)));
  }

  async swap(key: string, json: string, revision: number): Promise<number | undefined> {
    const document = this.document(key, json);
    const write =
      revision === 0
        ? writeUnlessKept(document, { at: { $lt: this.oldest() } })
        : writeOver(document, { revision, at: { $gte: this.oldest() } });
    const outcome = await this.write(write);
    if (outcome === "doubtful" && (await this.get(key))?.revision !== document.revision)
      throw new StorageError("MongoDB broke off a write, and another has since changed the record");
    return outcome === "lost" ? undefined : document.revision;
  }

  async delete(key: string, revision?: number): Promise<void> {
    await this.write({ deleteOne: { filter: { _id: key, ...(revision ? { revision } : {}) } } });
  }

  erase(key: string): Promise<void> {
    return this.delete(key);
  }

  /** MongoDB deletes expired documents only once a minute, so every query leaves them out itself. */
  private oldest(): Date {
    return new Date(this.maxAgeMs > 0 ? Date.now() - this.maxAgeMs : 0);
  }

  private document(key: string, json: string): RecordDocument {
    if (Buffer.byteLength(json) > MAX_RECORD_BYTES)
      throw new Error(`a record for ${this.collection.collectionName} is larger than 8 MiB`);
    return { _id: key, json, revision: newRevision(), at: new Date() };
  }

  private async readGroup(keys: string[]): Promise<(Stored<Uint8Array> | undefined)[]> {
    const found = await inMongo(() =>
      this.collection.find({ _id: { $in: keys } }, { batchSize: keys.length + 1 }).toArray(),
    );
    const oldest = this.oldest();
    const byKey = new Map(found.map((document) => [document._id, document]));
    return keys.map((key) => {
      const document = byKey.get(key);
      if (!document || document.at < oldest) return undefined;
      return { value: Buffer.from(document.json), revision: document.revision };
    });
  }
}
