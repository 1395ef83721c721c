import type { Connection, Model, Mongoose } from "mongoose";
import {
  type Catalog,
  type Collection,
  type CollectionSpec,
  type Document,
  type Stored,
  sortByKey,
  type WriteResult,
} from "./catalog.ts";

const DUPLICATE_KEY = 11_000;
const TIMEOUT_MS = 3000;

/** Connects on first use, and again after a failure, so that a process can start while MongoDB is down. */
export function mongoCatalog(url: string): Catalog {
  let opening: Promise<Database> | undefined;
  function database(): Promise<Database> {
    opening ??= Database.open(url).catch((error: unknown) => {
      opening = undefined;
      throw error;
    });
    return opening;
  }
  return {
    collection: (spec) => new MongoCollection(async () => (await database()).model(spec), spec),
    close: async () => (await opening?.catch(() => undefined))?.connection.destroy(),
  };
}

class Database {
  private readonly indexed = new Set<string>();

  private constructor(
    private readonly mongoose: Mongoose,
    readonly connection: Connection,
  ) {}

  static async open(url: string): Promise<Database> {
    const { default: mongoose } = await import("mongoose");
    const connection = mongoose.createConnection(url, {
      serverSelectionTimeoutMS: TIMEOUT_MS,
      connectTimeoutMS: TIMEOUT_MS,
      socketTimeoutMS: TIMEOUT_MS,
      bufferCommands: false,
      writeConcern: { w: "majority" },
    });
    return new Database(mongoose, await connection.asPromise());
  }

  async model(spec: CollectionSpec): Promise<Model<Document>> {
    const model = this.connection.models[spec.name] ?? this.define(spec);
    if (!this.indexed.has(spec.name)) await model.createIndexes();
    this.indexed.add(spec.name);
    return model;
  }

  /** Only the indexed fields are declared here: the contracts' schemas check the rest. */
  private define({ name, key, unique = [] }: CollectionSpec): Model<Document> {
    const fields = [key, ...unique].map((field) => [field, { type: String, required: true, unique: true }]);
    const schema = new this.mongoose.Schema<Document>(
      { ...Object.fromEntries(fields), _revision: Number },
      { strict: false, minimize: false, versionKey: false, id: false, autoIndex: false, autoCreate: false },
    );
    return this.connection.model<Document>(name, schema, name);
  }
}

class MongoCollection implements Collection {
  constructor(
    private readonly model: () => Promise<Model<Document>>,
    private readonly spec: CollectionSpec,
  ) {}

  async get(key: string): Promise<Stored | undefined> {
    const found = await (await this.model()).findOne({ [this.spec.key]: key }).lean<Document>();
    return found ? toStored(found) : undefined;
  }

  async list(): Promise<Stored[]> {
    const found = await (await this.model()).find().lean<Document[]>();
    return sortByKey(this.spec, found.map(toStored));
  }

  async put(value: Document, revision: number): Promise<WriteResult> {
    const model = await this.model();
    const key = String(value[this.spec.key]);
    const document = { ...value, _revision: revision + 1 };
    try {
      if (revision === 0) {
        await model.create(document);
      } else {
        const current = { [this.spec.key]: key, _revision: revision === 1 ? { $in: [1, null] } : revision };
        const { matchedCount } = await model.replaceOne(current, document);
        if (matchedCount === 0) return { ok: false, reason: "stale" };
      }
      return { ok: true, revision: document._revision };
    } catch (error) {
      if ((error as { code?: number }).code !== DUPLICATE_KEY) throw error;
      return { ok: false, reason: revision === 0 && (await this.get(key)) ? "stale" : "duplicate" };
    }
  }

  async delete(key: string): Promise<void> {
    await (await this.model()).deleteOne({ [this.spec.key]: key });
  }
}

/** A document that another program inserted has no revision, and counts as being at its first. */
function toStored({ _id, _revision, ...value }: Document): Stored {
  return { value, revision: Number(_revision ?? 1) };
}
