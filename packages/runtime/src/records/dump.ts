import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { type Database, EXPIRY_INDEX, inMongo, type RecordDocument } from "./database.ts";

// A collection's dump is gzipped, with a line for each record: `[key, revision, milliseconds, json]`.

const PAGE = 2000;

export interface Dump {
  bucket: string;
  maxAgeMs: number;
  records: number;
}

/** By bucket: a text that changes with every write. Expiry leaves it alone, since that never rests. */
export function lastWrites(database: Database): Promise<Map<string, string>> {
  return inMongo(async () => {
    const found = new Map<string, string>();
    for (const bucket of await database.buckets()) {
      if ((await database.maxAgeMs(bucket)) === undefined) continue;
      const last = await database.inBulk(bucket).findOne({}, { sort: { at: -1 }, hint: EXPIRY_INDEX });
      found.set(bucket, `${last?.at.getTime()} ${last?.revision}`);
    }
    return found;
  });
}

export async function saveRecords(database: Database, bucket: string, file: string): Promise<Dump> {
  const dump = { bucket, maxAgeMs: (await inMongo(() => database.maxAgeMs(bucket))) ?? 0, records: 0 };
  async function* pages(): AsyncGenerator<string> {
    for (let after = ""; ; ) {
      const page = await inMongo(() =>
        database
          .inBulk(bucket)
          .find({ _id: { $gt: after } }, { sort: { _id: 1 }, limit: PAGE, batchSize: PAGE })
          .toArray(),
      );
      if (page.length === 0) return;
      yield page
        .map(({ _id, revision, at, json }) => `${JSON.stringify([_id, revision, at.getTime(), json])}\n`)
        .join("");
      dump.records += page.length;
      after = page.at(-1)?._id ?? "";
    }
  }
  await pipeline(pages, createGzip({ level: 1 }), createWriteStream(file, { mode: 0o600, flush: true }));
  return dump;
}

/** Each record keeps its revision and its age. */
export async function restoreRecords(
  database: Database,
  { bucket, maxAgeMs, records }: Dump,
  file: string,
): Promise<void> {
  await inMongo(() => database.setMaxAge(bucket, maxAgeMs));
  let restored = 0;
  async function insert(lines: string[]): Promise<void> {
    const documents = lines.map((line): RecordDocument => {
      const [_id, revision, at, json] = JSON.parse(line);
      return { _id, json, revision, at: new Date(at) };
    });
    restored += (await inMongo(() => database.collection(bucket).insertMany(documents))).insertedCount;
  }
  await pipeline(
    createReadStream(file),
    createGunzip({ chunkSize: 2 ** 20 }).setEncoding("utf8"),
    async (texts) => {
      let rest = "";
      for await (const text of texts) {
        const lines = (rest + text).split("\n");
        rest = lines.pop() ?? "";
        if (lines.length > 0) await insert(lines);
      }
    },
  );
  if (restored !== records)
    throw new Error(`the copy of ${bucket} gave ${restored} of its ${records} records`);
}
