import type { Model } from "mongoose";
import {
  type Collection,
  type CollectionSpec,
  type Document,
  type Stored,
  sortByKey,
  type WriteResult,
} from "./catalog.ts";

const DUPLICATE_KEY = 11_000;

/** Every document that Cartwire has ever written bears a revision. */
export const OWN = { _revision: { $exists: true } };

export interface Models {
  model(name: string): Model<Document>;
  index(model: Model<Document>, spec: CollectionSpec): Promise<void>;
}

/**
 * Another program may keep its documents in a collection of the same name. Where one of those has the key, or their
 * index refuses ours, ours goes into `cartwire_{name}` instead.
 */
export class MongoCollection implements Collection {
  private readonly own: Document;

  constructor(
    private readonly database: () => Promise<Models>,
    private readonly spec: CollectionSpec,
  ) {
    this.own = { ...OWN, [spec.key]: { $type: "string" } };
  }

  async get(key: string): Promise<Stored | undefined> {
    const found = await this.find({ [this.spec.key]: key });
    return found && toStored(found);
  }

  async list(): Promise<Stored[]> {
    const found = await Promise.all(
      (await this.places()).map((one) => one.find(this.own).lean<Document[]>()),
    );
    return sortByKey(this.spec, found.flat().map(toStored));
  }

  async listForeign(limit: number): Promise<Document[]> {
    const [shared] = await this.places();
    return shared
      .find({ $nor: [this.own] })
      .sort({ _id: 1 })
      .limit(limit)
      .lean<Document[]>();
  }

  async put(value: Document, revision: number): Promise<WriteResult> {
    const [shared, beside] = await this.places();
    const key = { [this.spec.key]: String(value[this.spec.key]) };
    const document = { ...value, _revision: revision + 1 };
    const places = revision > 0 ? [shared, beside] : (await shared.exists(key)) ? [beside] : [shared, beside];
    for (const place of places) {
      const refusal = await this.refusalOf(value, revision);
      if (refusal) return refusal;
      if (await this.write(place, { ...key, _revision: revision }, document))
        return { ok: true, revision: document._revision };
    }
    return (await this.refusalOf(value, revision)) ?? { ok: false, reason: "duplicate" };
  }

  async delete(key: string): Promise<void> {
    for (const place of await this.places()) await place.deleteOne({ ...OWN, [this.spec.key]: key });
  }

  private async places(): Promise<[shared: Model<Document>, beside: Model<Document>]> {
    const database = await this.database();
    return [database.model(this.spec.name), database.model(`cartwire_${this.spec.name}`)];
  }

  private async find(filter: Document): Promise<Document | undefined> {
    for (const place of await this.places()) {
      const document = await place.findOne({ ...this.own, ...filter }).lean<Document>();
      if (document) return document;
    }
    return undefined;
  }

  private async refusalOf(value: Document, revision: number): Promise<WriteResult | undefined> {
    const { key, unique = [] } = this.spec;
    if (((await this.get(String(value[key])))?.revision ?? 0) !== revision)
      return { ok: false, reason: "stale" };
    for (const field of unique)
      if (await this.find({ [field]: String(value[field]), [key]: { $ne: String(value[key]) } }))
        return { ok: false, reason: "duplicate" };
    return undefined;
  }

  private async write(place: Model<Document>, current: Document, document: Document): Promise<boolean> {
    try {
      if (current._revision !== 0)
        return (
          (await place.collection.replaceOne(current, document, { ignoreUndefined: true })).matchedCount > 0
        );
      await (await this.database()).index(place, this.spec);
      await place.collection.insertOne({ ...document }, { ignoreUndefined: true });
      return true;
    } catch (error) {
      if ((error as { code?: number }).code !== DUPLICATE_KEY) throw error;
      return false;
    }
  }
}

function toStored({ _id, _revision, ...value }: Document): Stored {
  return { value, revision: Number(_revision) };
}
