import {
  applyConfig,
  type Catalog,
  type Change,
  type Keyring,
  kvCatalog,
  mongoCatalog,
} from "@cartwire/catalog";
import { CATALOG, CONFIG_CHANGED, type Config, type Settings } from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";

export interface Catalogs {
  main: Catalog;
  /** With MongoDB: what `config apply` last wrote, for a process that starts while MongoDB is down. */
  copy?: Catalog;
}

export async function openCatalogs(broker: Broker, settings: Settings): Promise<Catalogs> {
  const kv = kvCatalog(await broker.bucket(CATALOG));
  return settings.MONGODB_URL ? { main: mongoCatalog(settings.MONGODB_URL), copy: kv } : { main: kv };
}

/** Stores the configuration and tells the services, which would otherwise notice it at their next poll. */
export async function saveConfig(
  broker: Broker,
  catalogs: Catalogs,
  keys: Keyring,
  config: Config,
): Promise<Change[]> {
  const changes = await applyConfig(catalogs.main, keys, config);
  if (catalogs.copy) await applyConfig(catalogs.copy, keys, config);
  broker.connection.publish(CONFIG_CHANGED);
  await broker.connection.flush();
  return changes;
}
