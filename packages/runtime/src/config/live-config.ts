import { isDeepStrictEqual } from "node:util";
import {
  type Catalog,
  type Flaw,
  type Keyring,
  loadCatalog,
  loadGeneration,
  loadNames,
  loadShadowPeriods,
  type ShadowPeriod,
  WrongKeyError,
  withForeign,
} from "@cartwire/catalog";
import { Config, Names, normalizeDomain, SECOND, type Store, withKeys } from "@cartwire/contracts";
import { Interruption, retry } from "../consume/outcome.ts";
import type { Scope } from "../scope.ts";
import type { Logger } from "../telemetry/log.ts";
import type { Catalogs } from "./catalogs.ts";
import { named } from "./named.ts";

/** Catches documents that another program has changed, which leaves the generation as it was. */
const FULL_RELOAD_MS = 30 * SECOND;

/**
 * The configuration, from memory. It follows the catalog, and keeps the last good one when that fails. Its ids are
 * keys, which a rename leaves as they are.
 */
export class LiveConfig {
  private config = Config.parse({ stores: [] });
  private knownNames = new Names();
  private periods = new Map<string, ShadowPeriod>();
  private knownFlaws: Flaw[] = [];
  private byId = new Map<string, Store>();
  private byDomain = new Map<string, Store>();
  private generation = -1;
  private loadedAt = 0;
  private failing = false;
  private refreshing: Promise<void> | undefined;
  private readonly listeners = new Set<(config: Config) => void>();

  constructor(
    private readonly catalogs: Catalogs,
    private readonly keys: Keyring,
    private readonly log: Logger,
  ) {}

  get current(): Config {
    return this.config;
  }

  get names(): Names {
    return this.knownNames;
  }

  /** The stored documents that cannot be used. */
  get flaws(): readonly Flaw[] {
    return this.knownFlaws;
  }

  /** The catalog could not be read at the last look, so it may hold what `current` lacks. */
  get isStale(): boolean {
    return this.failing;
  }

  shadowPeriod(destination: string): ShadowPeriod | undefined {
    return this.periods.get(destination);
  }

  store(id: string): Store | undefined {
    return this.byId.get(id);
  }

  /** For an id from outside, such as one in a URL. A former id still finds its store. */
  storeNamed(id: string): Store | undefined {
    return this.byId.get(this.names.keyOf("store", id));
  }

  /** For a command's `--store`: that one, or all if none is given. Throws for an unknown one. */
  storesNamed(id: string | undefined): Store[] {
    return named("store", this.config.stores, id && this.names.keyOf("store", id));
  }

  /** For a message, whose sender may have heard of a new store a moment before this process did. */
  async requireStore(id: string): Promise<Store> {
    if (!this.byId.has(id)) await this.refresh();
    const store = this.byId.get(id);
    if (!store)
      throw new Interruption(
        retry("unknown-store", `no store "${this.names.nameOf("store", id)}" is configured`),
      );
    return store;
  }

  storeByDomain(domain: string): Store | undefined {
    return this.byDomain.get(normalizeDomain(domain));
  }

  /** Calls `listener` now and after every change, until the scope closes. */
  follow(scope: Scope, listener: (config: Config) => void): void {
    this.listeners.add(listener);
    scope.onClose(() => this.listeners.delete(listener));
    listener(this.config);
  }

  /** Throws if there is no configuration to start from. */
  async start(scope: Scope): Promise<void> {
    try {
      await this.load();
    } catch (error) {
      const { copy } = this.catalogs;
      if (error instanceof WrongKeyError || !copy || (await loadGeneration(copy)) === 0) throw error;
      await this.adopt(copy);
    }
    scope.every(SECOND, () => this.refresh());
  }

  /** Looks for a change now, for a caller that has met something that it does not know yet. */
  refresh(): Promise<void> {
    this.refreshing ??= this.load()
      .then(() => {
        if (this.failing) this.log.info("the catalog can be read again");
        this.failing = false;
      })
      .catch((error: unknown) => {
        if (!this.failing)
          this.log.warn({ error }, "cannot read the catalog; keeping the last good configuration");
        this.failing = true;
      })
      .finally(() => {
        this.refreshing = undefined;
      });
    return this.refreshing;
  }

  /** Also sees what another program has just added. Many callers cost one full read a second. */
  async reload(): Promise<void> {
    await this.refreshing;
    if (Date.now() - this.loadedAt > SECOND) this.loadedAt = 0;
    await this.refresh();
  }

  private async load(): Promise<void> {
    const { main, seed } = this.catalogs;
    const generation = await loadGeneration(main);
    if (generation === 0) await seed?.();
    if (generation === this.generation && Date.now() - this.loadedAt < FULL_RELOAD_MS) return;
    await this.adopt(main);
    this.generation = generation;
    this.loadedAt = Date.now();
  }

  /** The names are written before the configuration, and so are read after it. */
  private async adopt(catalog: Catalog): Promise<void> {
    const loaded = await loadCatalog(catalog, this.keys, this.catalogs.copy);
    const [names, periods] = [await loadNames(catalog), await loadShadowPeriods(catalog)];
    [this.knownNames, this.periods] = [names, periods];
    this.knownFlaws = loaded.flaws;
    const config = withKeys(withForeign(loaded), this.knownNames);
    if (isDeepStrictEqual(config, this.config)) return;
    this.config = config;
    this.byId = new Map(config.stores.map((store) => [store.id, store]));
    this.byDomain = new Map(config.stores.map((store) => [store.domain, store]));
    this.log.info(
      { stores: config.stores.length, destinations: config.destinations.length },
      "configuration loaded",
    );
    for (const listener of this.listeners) listener(config);
  }
}
