import type { Catalog } from "./catalog.ts";
import type { Keyring } from "./keyring.ts";
import { WRITE_ORDER, withSecrets } from "./sections.ts";

/** Seals every credential afresh under the current key, and gives their number. Safe to repeat after an interruption. */
export async function resealCatalog(catalog: Catalog, keys: Keyring): Promise<number> {
  let count = 0;
  for (const section of WRITE_ORDER) {
    const collection = catalog.collection(section);
    for (const { value, revision } of await collection.list()) {
      const resealed = withSecrets(section, value, (sealed, place) => {
        count += 1;
        return keys.seal(keys.unseal(sealed, place), place);
      });
      if (!(await collection.put(resealed, revision)).ok)
        throw new Error("The configuration changed meanwhile. Run it again.");
    }
  }
  return count;
}
