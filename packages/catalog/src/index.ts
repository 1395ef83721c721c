export { applyConfig, type Change } from "./apply-config.ts";
export { Bucket, type Keyed, type RecordStore } from "./bucket.ts";
export type { Catalog, Collection, CollectionSpec, Stored } from "./catalog.ts";
export { type Keyring, keyring, newHashingKey, WrongKeyError } from "./keyring.ts";
export { kvCatalog } from "./kv-catalog.ts";
export { loadConfig, loadGeneration, loadOutline, type Outline, outlineOf } from "./load-config.ts";
export { mongoCatalog } from "./mongo-catalog.ts";
export { resealCatalog } from "./reseal.ts";
export { seedCatalog } from "./seed-catalog.ts";
