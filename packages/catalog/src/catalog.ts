export type Document = Record<string, unknown>;

export interface CollectionSpec {
  name: string;
  /** The field that identifies a document. */
  key: string;
  /** Other fields in which no two documents may agree. */
  unique?: string[];
}

export interface Stored<T = Document> {
  value: T;
  revision: number;
}

/** `stale`: the revision is not the current one. `duplicate`: another document holds a unique value. */
export type WriteResult = { ok: true; revision: number } | { ok: false; reason: "stale" | "duplicate" };

/** Its methods see only the documents that Cartwire has written, except for `listForeign`. */
export interface Collection {
  get(key: string): Promise<Stored | undefined>;
  /** In the order of their keys. */
  list(): Promise<Stored[]>;
  /** What other programs keep under the same name. Cartwire never changes or deletes it. */
  listForeign(limit: number): Promise<Document[]>;
  /** Writes only over `revision`; 0 means that the document must not exist. */
  put(value: Document, revision: number): Promise<WriteResult>;
  /** Deleting what does not exist is no error. */
  delete(key: string): Promise<void>;
}

export interface Catalog {
  collection(spec: CollectionSpec): Collection;
  close(): Promise<void>;
}

export function sortByKey(spec: CollectionSpec, documents: Stored[]): Stored[] {
  return documents.sort((a, b) => (String(a.value[spec.key]) < String(b.value[spec.key]) ? -1 : 1));
}
