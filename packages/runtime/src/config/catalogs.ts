import {
  applyConfig,
  type Catalog,
  type Change,
  type Keyring,
  kvCatalog,
  mongoCatalog,
  seedCatalog,
} from "@cartwire/catalog";
import { CATALOG, CONFIG_CHANGED, type Config, type Settings } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";

export interface Catalogs {
  main: Catalog;
  /** With MongoDB: what `config apply` last wrote, for a process that starts while MongoDB is down. */
  copy?: Catalog;
  /** With MongoDB: fills a database that has no configuration yet from JetStream, as when MONGODB_URL is new. */
  seed?(): Promise<void>;
}

export async function openCatalogs(broker: Broker, settings: Settings): Promise<Catalogs> {
  const bucket = await broker.bucket(CATALOG);
  if (!settings.MONGODB_URL) return { main: kvCatalog(bucket) };
  const main = mongoCatalog(settings.MONGODB_URL);
  return { main, copy: kvCatalog(bucket), seed: () => seedCatalog(main, bucket) };
}

/** Stores the configuration and tells the services, which would otherwise notice it at their next poll. */
export async function saveConfig(
  broker: Broker,
  catalogs: Catalogs,
  keys: Keyring,
  config: Config,
): Promise<Change[]> {
  await catalogs.seed?.();
  const changes = await applyConfig(catalogs.main, keys, config);
  if (catalogs.copy) await applyConfig(catalogs.copy, keys, config);
  broker.connection.publish(CONFIG_CHANGED);
  await broker.connection.flush();
  return changes;
}
