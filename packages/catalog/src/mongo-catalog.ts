import type { Connection, Model, Mongoose } from "mongoose";
import type { Catalog, CollectionSpec, Document } from "./catalog.ts";
import { type Models, MongoCollection, OWN } from "./mongo-collection.ts";

const TIMEOUT_MS = 3000;
/** An index on the same field is there already, with other options. */
const INDEX_CONFLICTS = [85, 86];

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
    collection: (spec) => new MongoCollection(database, spec),
    close: async () => (await opening?.catch(() => undefined))?.connection.destroy(),
  };
}

class Database implements Models {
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

  /** It declares no field: the contracts' schemas check them. */
  model(name: string): Model<Document> {
    const options = { strict: false, minimize: false, versionKey: false, id: false } as const;
    return (
      this.connection.models[name] ??
      this.connection.model<Document>(
        name,
        new this.mongoose.Schema<Document>({}, { ...options, autoIndex: false, autoCreate: false }),
        name,
      )
    );
  }

  /** The indexes cover only our documents, so that another program's can neither fail them nor be refused by them. */
  async index({ collection }: Model<Document>, { key, unique = [] }: CollectionSpec): Promise<void> {
    if (this.indexed.has(collection.name)) return;
    for (const field of [key, ...unique])
      await collection
        .createIndex(
          { [field]: 1 },
          { name: `cartwire_${field}`, unique: true, partialFilterExpression: OWN },
        )
        .catch((error: { code?: number }) => {
          if (!INDEX_CONFLICTS.includes(error.code ?? 0)) throw error;
        });
    this.indexed.add(collection.name);
  }
}
