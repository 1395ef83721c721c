import type { Document } from "./catalog.ts";
import { OWN } from "./mongo-collection.ts";

const TIMEOUT_MS = 10_000;
const SAMPLE = 20;

/**
 * The other programs' documents in each collection whose first few include one that `isWanted`. It only reads, and
 * leaves a collection of orders or logs after that look.
 */
export async function surveyDatabase(
  url: string,
  isWanted: (document: Document, collection: string) => boolean,
  limit: number,
): Promise<Map<string, Document[]>> {
  const { default: mongoose } = await import("mongoose");
  const connection = await mongoose
    .createConnection(url, { serverSelectionTimeoutMS: TIMEOUT_MS })
    .asPromise();
  try {
    const found = new Map<string, Document[]>();
    const names = (await connection.listCollections()).map(({ name }) => name);
    for (const name of names.filter((one) => !one.startsWith("system.")).sort()) {
      const collection = connection.collection(name);
      const sample = await collection.find({}, { limit: SAMPLE }).toArray();
      const isShared = sample.some((document) => isWanted(document, name));
      if (isShared) found.set(name, await collection.find({ $nor: [OWN] }, { limit }).toArray());
    }
    return found;
  } finally {
    await connection.destroy();
  }
}
