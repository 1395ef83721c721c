import { digestOf, SECOND } from "@cartwire/contracts";
import type { Bucket } from "./bucket.ts";
import {
  type Catalog,
  type Collection,
  type CollectionSpec,
  type Document,
  type Stored,
  sortByKey,
  type WriteResult,
} from "./catalog.ts";

/** How long a unique value stays reserved for a write that never followed. */
const CLAIM_GRACE_MS = 30 * SECOND;

export function kvCatalog(bucket: Bucket<Document>): Catalog {
  return { collection: (spec) => new KvCollection(bucket, spec), close: async () => {} };
}

class KvCollection implements Collection {
  constructor(
    private readonly bucket: Bucket<Document>,
    private readonly spec: CollectionSpec,
  ) {}

  get(key: string): Promise<Stored | undefined> {
    return this.bucket.get(this.documentKey(key));
  }

  async list(): Promise<Stored[]> {
    const documents = await this.bucket.list(`${this.spec.name}.document.*`);
    return sortByKey(
      this.spec,
      documents.map(({ value, revision }) => ({ value, revision })),
    );
  }

  async listForeign(): Promise<Document[]> {
    return [];
  }

  async put(value: Document, revision: number): Promise<WriteResult> {
    const key = String(value[this.spec.key]);
    const before = await this.get(key);
    if ((before?.revision ?? 0) !== revision) return { ok: false, reason: "stale" };

    const held = before ? this.claimKeys(before.value) : [];
    const wanted = this.claimKeys(value);
    for (const claim of wanted.filter((claim) => !held.includes(claim))) {
      if (!(await this.claim(claim, key))) return { ok: false, reason: "duplicate" };
    }

    const written = await this.bucket.swap(this.documentKey(key), value, revision);
    if (written === undefined) return { ok: false, reason: "stale" };
    for (const claim of held.filter((claim) => !wanted.includes(claim))) await this.bucket.delete(claim);
    return { ok: true, revision: written };
  }

  async delete(key: string): Promise<void> {
    const before = await this.get(key);
    if (!before) return;
    await this.bucket.delete(this.documentKey(key));
    for (const claim of this.claimKeys(before.value)) await this.bucket.delete(claim);
  }

  private documentKey(key: string): string {
    return `${this.spec.name}.document.${digestOf(key)}`;
  }

  /** KV has no secondary index, so each unique value has a key of its own that names its owner. */
  private claimKeys(value: Document): string[] {
    const fields = this.spec.unique ?? [];
    return fields.map((field) => `${this.spec.name}.unique.${digestOf(field, String(value[field]))}`);
  }

  private async claim(claim: string, owner: string): Promise<boolean> {
    const earlier = await this.bucket.get(claim);
    if (earlier && earlier.value.owner !== owner) {
      const holder = await this.get(String(earlier.value.owner));
      const inUse = holder && this.claimKeys(holder.value).includes(claim);
      if (inUse || Date.now() - Number(earlier.value.at) < CLAIM_GRACE_MS) return false;
    }
    return (await this.bucket.swap(claim, { owner, at: Date.now() }, earlier?.revision ?? 0)) !== undefined;
  }
}
