import { SECOND } from "@cartwire/contracts";
import type { Connection, mongo } from "mongoose";
import { StorageError } from "../broker/storage-error.ts";
import { describeError } from "../describe-error.ts";

/** Outlasts an election, which takes about 12 s on MongoDB's defaults. MONGODB_URL may say otherwise. */
const PATIENCE_MS = 15 * SECOND;
const TIMEOUTS = ["serverSelectionTimeoutMS", "connectTimeoutMS", "socketTimeoutMS"];
const PREFIX = "records_";
const OWNER = { collection: "records", _id: "owner" };
const NO_SUCH_COLLECTION = 26;

export const EXPIRY_INDEX = "expiry";

export interface RecordDocument {
  _id: string;
  /** Text, because BSON would not give every key and number back as it was. */
  json: string;
  revision: number;
  /** The last write, from which its age counts. */
  at: Date;
}
export type RecordCollection = mongo.Collection<RecordDocument>;

/** Whatever goes wrong in MongoDB is trouble with the store, and never the fault of the message in hand. */
export async function inMongo<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof StorageError) throw error;
    // Without the cause, which can quote the URL.
    throw new StorageError(`the records in MongoDB are out of reach (${describeError(error)})`);
  }
}

/** The database at MONGODB_URL, as far as it holds records. */
export class Database {
  private constructor(
    private readonly db: mongo.Db,
    /**
     * Whether another member could take over. A lone server is never stale, and a linearizable read there waits up
     * to 100 ms for the journal's timer.
     */
    readonly isReplicated: boolean,
  ) {}

  /** `closed` ends the connection, even while it is being made. */
  static async open(url: string | undefined, closed: AbortSignal): Promise<Database> {
    if (!url) throw new StorageError("the records need MongoDB, and this process has no MONGODB_URL");
    const { default: mongoose } = await import("mongoose");
    return inMongo(async () => {
      closed.throwIfAborted();
      const unset = TIMEOUTS.filter((name) => !new RegExp(`[?&]${name}=`, "i").test(url));
      const connection: Connection = mongoose.createConnection(url, {
        ...Object.fromEntries(unset.map((name) => [name, PATIENCE_MS])),
        // The server knows a repeated write, and answers as it did the first time, even after a failover.
        retryWrites: true,
        readPreference: "primary",
      });
      // Mongoose's own `close` would first wait for a connection that may never come.
      const close = (): void =>
        void connection
          .getClient()
          ?.close()
          .catch(() => {});
      closed.addEventListener("abort", close, { once: true });
      try {
        const { db } = await connection.asPromise();
        closed.throwIfAborted();
        const hello = await (db as mongo.Db).command({ hello: 1 });
        return new Database(db as mongo.Db, hello.hosts?.length > 1 || hello.msg === "isdbgrid");
      } catch (error) {
        closed.removeEventListener("abort", close);
        await connection.destroy();
        throw error;
      }
    });
  }

  /** Its writes are in the journal of a majority, and its reads see all of those and nothing that can be undone. */
  collection(bucket: string): RecordCollection {
    return this.durable(PREFIX + bucket);
  }

  /** For counts and whole copies, which a linearizable read cannot serve. */
  inBulk(bucket: string): RecordCollection {
    return this.db.collection(PREFIX + bucket, { readConcern: { level: "majority" } });
  }

  async buckets(): Promise<string[]> {
    const found = await this.db.listCollections({}, { nameOnly: true }).toArray();
    return found.flatMap(({ name }) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : [])).sort();
  }

  /** Records that are there already would mix with those that are about to come. */
  async requireEmpty(): Promise<void> {
    for (const bucket of await inMongo(() => this.buckets()))
      if (await inMongo(() => this.inBulk(bucket).findOne()))
        throw new Error(
          `The MongoDB database at MONGODB_URL already holds records, such as in ${PREFIX}${bucket}. Name an empty database, or drop the collections \`records\` and \`${PREFIX}*\`.`,
        );
  }

  /** The system whose records these are. */
  async owner(): Promise<string | undefined> {
    return (await this.owners().findOne({ _id: OWNER._id }))?.system;
  }

  /** Gives the owner, which is `system` unless there was one. */
  async claim(system: string): Promise<string | undefined> {
    await this.owners().updateOne({ _id: OWNER._id }, { $setOnInsert: { system } }, { upsert: true });
    return this.owner();
  }

  /** Deletes every record, and the owner's name. */
  clear(): Promise<void> {
    return inMongo(async () => {
      for (const bucket of await this.buckets()) await this.collection(bucket).drop();
      await this.owners().drop();
    });
  }

  /** The bucket's age limit as its TTL index has it: 0 for none, and undefined before there is an index. */
  async maxAgeMs(bucket: string): Promise<number | undefined> {
    const indexes = await this.inBulk(bucket)
      .indexes()
      .catch((error: mongo.MongoServerError) =>
        error.code === NO_SUCH_COLLECTION ? [] : Promise.reject(error),
      );
    const index = indexes.find(({ name }) => name === EXPIRY_INDEX);
    return index && (index.expireAfterSeconds ?? 0) * SECOND;
  }

  async setMaxAge(bucket: string, maxAgeMs: number): Promise<void> {
    const expireAfterSeconds = Math.ceil(maxAgeMs / SECOND);
    const before = await this.maxAgeMs(bucket);
    if (before === expireAfterSeconds * SECOND) return;
    if (before !== undefined && maxAgeMs > 0) {
      const index = { name: EXPIRY_INDEX, expireAfterSeconds };
      await this.db.command({ collMod: PREFIX + bucket, index, writeConcern: { w: "majority" } });
      return;
    }
    if (before !== undefined) await this.collection(bucket).dropIndex(EXPIRY_INDEX);
    await this.index(bucket, { at: 1 }, { name: EXPIRY_INDEX, ...(maxAgeMs > 0 && { expireAfterSeconds }) });
  }

  /** By default an index would wait for every member, also for one that is down. */
  async index(bucket: string, key: Record<string, 1>, options: mongo.CreateIndexesOptions): Promise<void> {
    await this.collection(bucket).createIndex(key, {
      ...options,
      ...(this.isReplicated && { commitQuorum: "majority" }),
    });
  }

  private owners(): mongo.Collection<{ _id: string; system: string }> {
    return this.durable(OWNER.collection);
  }

  private durable<T extends mongo.Document>(name: string): mongo.Collection<T> {
    return this.db.collection<T>(name, {
      writeConcern: { w: "majority", journal: true, wtimeoutMS: PATIENCE_MS },
      readConcern: { level: this.isReplicated ? "linearizable" : "local" },
    });
  }
}
