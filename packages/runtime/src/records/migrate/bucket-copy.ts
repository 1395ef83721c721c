import { MINUTE } from "@cartwire/contracts";
import { type Database, inMongo } from "../database.ts";
import { writeGroup, writeUnlessKept } from "../write-group.ts";
import type { Entry, KvBucket } from "./kv-bucket.ts";

const MARKERS_INDEX = "markers";
const MARKER = { isMarker: true };

export interface Counted {
  /** With the markers of deleted keys, which are copied too so that the two sides can be compared. */
  inKv: number;
  inMongo: number;
  records: number;
}

/** A KV bucket's copy in MongoDB, until it takes over. Each record keeps its revision and its age. */
export class BucketCopy {
  constructor(
    private readonly database: Database,
    private readonly source: KvBucket,
  ) {}

  prepare(): Promise<void> {
    return inMongo(async () => {
      await this.database.setMaxAge(this.source.name, this.source.maxAgeMs);
      await this.database.index(this.source.name, { isMarker: 1 }, { name: MARKERS_INDEX, sparse: true });
    });
  }

  /** Never puts an older entry over a newer one, so a page may be written twice. */
  async write(entries: Entry[]): Promise<void> {
    const collection = this.database.collection(this.source.name);
    const documents = entries.map(({ key, json, seq, at }) => ({
      _id: key,
      json,
      revision: seq,
      at,
      ...(json === "" && MARKER),
    }));
    await inMongo(async () => {
      // Most keys are new, and inserts are far cheaper than upserts.
      const outcomes = await writeGroup(
        collection,
        documents.map((document) => ({ insertOne: { document } })),
      );
      const known = documents.filter((_, index) => outcomes[index] !== "written");
      if (known.length > 0)
        await writeGroup(
          collection,
          known.map((one) => writeUnlessKept(one, { revision: { $lt: one.revision } })),
        );
    });
  }

  /** It leaves out what is about to expire, since each side does that at its own pace. */
  async count(): Promise<Counted> {
    const { name, maxAgeMs } = this.source;
    const since = new Date(maxAgeMs > 0 ? Date.now() - maxAgeMs + MINUTE : 0);
    const [collection, recent] = [this.database.inBulk(name), { at: { $gte: since } }];
    const [inKv, all, markers] = await Promise.all([
      this.source.countSince(since),
      inMongo(() => collection.countDocuments(recent)),
      inMongo(() => collection.countDocuments({ ...MARKER, ...recent }, { hint: MARKERS_INDEX })),
    ]);
    return { inKv, inMongo: all, records: all - markers };
  }

  dropMarkers(): Promise<void> {
    const collection = this.database.collection(this.source.name);
    return inMongo(async () => {
      await collection.deleteMany(MARKER);
      await collection.dropIndex(MARKERS_INDEX);
    });
  }
}
