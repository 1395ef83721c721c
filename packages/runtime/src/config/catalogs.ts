import {
  applyConfig,
  type Catalog,
  type Change,
  type Keyring,
  kvCatalog,
  loadNames,
  loadRoster,
  loadShadowPeriods,
  mongoCatalog,
  periodAfter,
  saveNames,
  saveShadowPeriod,
  seedCatalog,
} from "@cartwire/catalog";
import {
  CATALOG,
  CONFIG_CHANGED,
  type Config,
  DAY,
  identify,
  isoTime,
  type Names,
  queueStream,
  type Settings,
  stagedOrdersStream,
  withKeys,
} from "@cartwire/contracts";
import type { Broker } from "../broker/broker.ts";
import { aliasQueues } from "../broker/queue-aliases.ts";
import type { Clock } from "../clock.ts";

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

/** Who will be who once `config` is stored. Throws a `RenameError` for a rename that cannot be. */
async function namesAfter(catalog: Catalog, config: Config): Promise<Names> {
  return identify(await loadNames(catalog), await loadRoster(catalog), config);
}

async function noteShadowPeriods(
  broker: Broker,
  { main, copy }: Catalogs,
  { destinations }: Config,
  now: number,
): Promise<void> {
  const periods = await loadShadowPeriods(main);
  for (const { id, shadow } of destinations.filter(({ id, shadow }) => shadow || periods.has(id))) {
    const waiting = await Promise.all(
      [queueStream(id), stagedOrdersStream(id)].map((one) => broker.streamInfo(one)),
    );
    // A message reaches its queue a little after its arrival, and a retry stores it anew.
    const waitedMs = Math.max(
      ...waiting.map((info) =>
        info?.state.messages ? Date.now() - Date.parse(info.state.first_ts) + DAY : 0,
      ),
    );
    const period = periodAfter(periods.get(id), { id, shadow, earliest: isoTime(now - waitedMs) }, now);
    for (const catalog of [main, copy]) if (catalog && period) await saveShadowPeriod(catalog, period);
  }
}

/** Stores the configuration and tells the services, which would otherwise notice it at their next poll. */
export async function saveConfig(
  broker: Broker,
  catalogs: Catalogs,
  keys: Keyring,
  config: Config,
  clock: Clock = Date,
): Promise<Change[]> {
  await catalogs.seed?.();
  const names = await namesAfter(catalogs.main, config);
  // First, so that no service can meet a new id without knowing whose it is.
  for (const catalog of [catalogs.main, catalogs.copy]) if (catalog) await saveNames(catalog, names);
  await aliasQueues(broker, names);
  await noteShadowPeriods(broker, catalogs, withKeys(config, names), clock.now());
  const changes = await applyConfig(catalogs.main, keys, config);
  if (catalogs.copy) await applyConfig(catalogs.copy, keys, config);
  broker.connection.publish(CONFIG_CHANGED);
  await broker.connection.flush();
  return changes;
}
