import type { Bucket } from "./bucket.ts";
import type { Catalog, Document } from "./catalog.ts";
import { kvCatalog } from "./kv-catalog.ts";
import { loadGeneration } from "./load-config.ts";
import { GENERATION, WRITE_ORDER } from "./sections.ts";

/**
 * Gives a catalog that was never configured every document of the one in `bucket`, the services' own included.
 * It writes over nothing, so several processes may do it at once.
 */
export async function seedCatalog(catalog: Catalog, bucket: Bucket<Document>): Promise<void> {
  if ((await loadGeneration(catalog)) > 0 || (await loadGeneration(kvCatalog(bucket))) === 0) return;
  for (const { key, value } of await bucket.list("*.document.*")) {
    const [name = ""] = key.split(".");
    const spec = WRITE_ORDER.find((section) => section.name === name) ?? { name, key: "id" };
    if (name !== GENERATION.name) await catalog.collection(spec).put(value, 0);
  }
  // Last, so that an interrupted copy is made again.
  await catalog.collection(GENERATION).put({ id: "config" }, 0);
}
