import type { RecordStore } from "@cartwire/catalog";
import type { StoreSpec } from "@cartwire/contracts";
import { StorageError } from "../broker/storage-error.ts";
import { Database, inMongo } from "./database.ts";
import { MongoStore } from "./mongo-store.ts";
import { PlacedStore } from "./placed-store.ts";
import {
  type Placement,
  type RecordsHost,
  readPlacement,
  settlePlacement,
  swapPlacement,
} from "./placement.ts";

/** Keeps what `open` gives, and tries again after a failure. */
function kept<T>(open: () => Promise<T>): () => Promise<T> {
  let opening: Promise<T> | undefined;
  return () =>
    (opening ??= open().catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
}

/** Chooses the back end of the buckets that hold a record per order, customer or checkout. */
export class Records {
  /** Only a service changes age limits. A command runs in some operator's shell, whose defaults could evict data. */
  setsLimits = false;
  /** The database at MONGODB_URL, whoever's it is. */
  readonly connect = kept(() => Database.open(this.host.settings.MONGODB_URL, this.closing.signal));
  private hasMoved = false;
  private readonly closing = new AbortController();

  constructor(private readonly host: RecordsHost) {}

  open(spec: StoreSpec): Promise<RecordStore> {
    return new PlacedStore({
      placement: () => this.placement(),
      hasMoved: () => this.hasMoved,
      kv: () => this.host.kv(spec),
      mongodb: kept(() => this.openCollection(spec)),
      closed: this.closing.signal,
    }).prepare();
  }

  /** Undefined while nothing has settled it. */
  async look(): Promise<Placement | undefined> {
    const placement = (await readPlacement(this.host))?.value;
    this.hasMoved ||= placement?.stage === "mongodb";
    return placement;
  }

  async close(): Promise<void> {
    this.closing.abort(new Error("shutting down"));
  }

  private async placement(): Promise<Placement> {
    try {
      return (await this.look()) ?? (await settlePlacement(this.host)).value;
    } catch (cause) {
      throw new StorageError("could not read where the records are kept", { cause });
    }
  }

  private async openCollection(spec: StoreSpec): Promise<RecordStore> {
    const database = await this.database();
    return inMongo(async () => {
      const known = this.setsLimits ? undefined : await database.maxAgeMs(spec.name);
      const maxAgeMs = known ?? spec.limits(this.host.settings).maxAgeMs;
      if (known === undefined) await database.setMaxAge(spec.name, maxAgeMs);
      return new MongoStore(database.collection(spec.name), maxAgeMs);
    });
  }

  /** The database at MONGODB_URL, if it is this system's. The first to reach an unused one makes it so. */
  async database(): Promise<Database> {
    const database = await this.connect();
    const { value, revision } = await settlePlacement(this.host);
    const owner = await inMongo(() => (value.isClaimed ? database.owner() : database.claim(value.system)));
    if (owner !== value.system)
      throw new StorageError(
        owner
          ? "the MongoDB database at MONGODB_URL holds the records of another Cartwire system"
          : "the MongoDB database at MONGODB_URL does not hold this system's records: it is another one, or was emptied",
      );
    if (value.isClaimed || (await swapPlacement(this.host, { ...value, isClaimed: true }, revision)))
      return database;
    return this.database();
  }
}
