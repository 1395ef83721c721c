export { applyConfig, type Change } from "./apply-config.ts";
export { Bucket, type Keyed, type RecordStore } from "./bucket.ts";
export type { Catalog, Collection, CollectionSpec, Document, Stored } from "./catalog.ts";
export { describeFlaw, type Flaw, ruleIn } from "./foreign-rules.ts";
export { type Keyring, keyring, newHashingKey, WrongKeyError } from "./keyring.ts";
export { kvCatalog } from "./kv-catalog.ts";
export {
  InvalidConfigError,
  type Loaded,
  loadCatalog,
  loadConfig,
  loadForeign,
  loadGeneration,
  withForeign,
} from "./load-config.ts";
export { mongoCatalog } from "./mongo-catalog.ts";
export { loadNames, loadRoster, outlineWithKeys, saveNames } from "./namings.ts";
export { loadOutline, type Outline, outlineOf } from "./outline.ts";
export { resealCatalog } from "./reseal.ts";
export { seedCatalog } from "./seed-catalog.ts";
export { loadShadowPeriods, periodAfter, type ShadowPeriod, saveShadowPeriod } from "./shadow-periods.ts";
export { surveyDatabase } from "./survey-database.ts";
