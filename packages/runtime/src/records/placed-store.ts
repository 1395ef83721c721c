import type { Keyed, RecordStore, Stored } from "@cartwire/catalog";
import { SECOND } from "@cartwire/contracts";
import { errors } from "@nats-io/transport-node";
import { StorageError } from "../broker/storage-error.ts";
import { sleep } from "../scope.ts";
import { isServedByKv, type Placement } from "./placement.ts";

const SWITCH_PATIENCE_MS = 15 * SECOND;

export interface BackEnds {
  /** As JetStream has it now. */
  placement(): Promise<Placement>;
  /** Whether this process has seen that the records are in MongoDB for good. */
  hasMoved(): boolean;
  kv(): Promise<RecordStore>;
  mongodb(): Promise<RecordStore>;
  closed: AbortSignal;
}

function isUnanswered(error: unknown): boolean {
  return error instanceof errors.TimeoutError || (error instanceof Error && isUnanswered(error.cause));
}

function inSwitch(cause?: unknown): StorageError {
  return new StorageError(
    "the records are being switched to MongoDB; if that was interrupted, run `cartwire records migrate` again",
    { cause },
  );
}

/**
 * A bucket, wherever its records are. It need not hear of a migration: that closes the KV bucket to writes, and
 * deletes it before MongoDB takes any, so the first call that could go wrong fails, and is made again in the new place.
 */
export class PlacedStore implements RecordStore {
  private current?: Promise<{ store: RecordStore; isKv: boolean }>;

  constructor(private readonly backEnds: BackEnds) {}

  /** A KV bucket is made at once, like any other. MongoDB may be down, and is left alone until it is needed. */
  async prepare(): Promise<this> {
    if (isServedByKv(await this.backEnds.placement())) await this.locate();
    return this;
  }

  get(key: string): Promise<Stored<Uint8Array> | undefined> {
    return this.use((store) => store.get(key));
  }

  list(filter: string): Promise<Keyed<Uint8Array>[]> {
    return this.use((store) => store.list(filter));
  }

  /** A stream that has been deleted reads as empty, so only the placement can say that a scan of KV was whole. */
  async *scan(filter: string): AsyncGenerator<Keyed<Uint8Array>> {
    if ((await this.locate()).isKv && !isServedByKv(await this.backEnds.placement()))
      this.current = undefined;
    const { store, isKv } = await this.locate();
    yield* store.scan(filter);
    if (isKv && !isServedByKv(await this.backEnds.placement())) throw inSwitch();
  }

  put(key: string, json: string): Promise<void> {
    return this.use((store) => store.put(key, json));
  }

  swap(key: string, json: string, revision: number): Promise<number | undefined> {
    return this.use((store) => store.swap(key, json, revision));
  }

  delete(key: string, revision?: number): Promise<void> {
    return this.use((store) => store.delete(key, revision));
  }

  erase(key: string): Promise<void> {
    return this.use(async (store, isKv) => {
      if (isKv && !isServedByKv(await this.backEnds.placement())) throw inSwitch();
      await store.erase(key);
      const placement = isKv ? await this.backEnds.placement() : undefined;
      if (!placement || placement.stage === "kv") return;
      if (!isServedByKv(placement)) throw inSwitch();
      // An erasure leaves no trace in the stream. The marker tells a migration that has the record in hand.
      await store.delete(key);
      if (placement.copied) await (await this.backEnds.mongodb()).erase(key);
    });
  }

  private async use<T>(call: (store: RecordStore, isKv: boolean) => Promise<T>): Promise<T> {
    const { store, isKv } = await this.locate();
    if (isKv && this.backEnds.hasMoved()) {
      this.current = undefined;
      return this.use(call);
    }
    try {
      return await call(store, isKv);
    } catch (error) {
      const placement = isKv ? await this.backEnds.placement().catch(() => undefined) : undefined;
      if (!placement || placement.stage === "kv") throw error;
      if (isServedByKv(placement)) throw error instanceof StorageError ? error : inSwitch(error);
      this.current = undefined;
      // A write without an answer may have been copied, and would then lose to itself.
      if (isUnanswered(error)) throw inSwitch(error);
      return this.use(call);
    }
  }

  private locate(): Promise<{ store: RecordStore; isKv: boolean }> {
    this.current ??= this.find().catch((error: unknown) => {
      this.current = undefined;
      throw error;
    });
    return this.current;
  }

  private async find(): Promise<{ store: RecordStore; isKv: boolean }> {
    const { placement, kv, mongodb, closed } = this.backEnds;
    for (const deadline = Date.now() + SWITCH_PATIENCE_MS; Date.now() < deadline && !closed.aborted; ) {
      const before = await placement();
      if (before.stage === "mongodb") return { store: await mongodb(), isKv: false };
      if (isServedByKv(before)) {
        const store = await kv();
        // A bucket that is made after the switch has begun is one that the migration does not know of.
        if (isServedByKv(await placement())) return { store, isKv: true };
      }
      await sleep(100, closed);
    }
    throw inSwitch();
  }
}
