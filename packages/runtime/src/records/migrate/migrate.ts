import type { Broker } from "../../broker/broker.ts";
import { sleep } from "../../scope.ts";
import { type Database, inMongo } from "../database.ts";
import { isMigrating, settlePlacement } from "../placement.ts";
import { BucketCopy } from "./bucket-copy.ts";
import { awaitFollowers } from "./followers.ts";
import { KvBucket } from "./kv-bucket.ts";
import { Run } from "./run.ts";

const ATTEMPTS = 3;
/** The switch begins after a round that found less to copy than this, or after the last round. */
const SMALL_ROUND = 2000;
const MAX_ROUNDS = 10;
/** For writes that were on their way when a bucket was closed. */
const SETTLE_MS = 500;

export type MigrationProgress =
  | { step: "checking" | "switching" | "freeing" }
  | { step: "copying"; bucket: string; done: number; total: number };

export interface Migrated {
  /** False if the records were in MongoDB already. */
  moved: boolean;
  /** By bucket: the records that were counted on both sides at the switch. */
  counts: Record<string, number>;
}

/** Moves these buckets from KV to MongoDB while the services run. After an interruption it goes on where it was. */
export async function migrateRecords(
  broker: Broker,
  names: string[],
  onProgress: (progress: MigrationProgress) => void = () => {},
): Promise<Migrated> {
  const before = (await settlePlacement(broker)).value;
  if (before.stage === "mongodb") return { moved: false, counts: before.counts ?? {} };
  onProgress({ step: "checking" });
  if (before.stage === "kv") await (await broker.records.connect()).requireEmpty();
  const database = await broker.records.database();
  const run = new Run(broker, await settlePlacement(broker));
  await new Migration(broker, database, run, names, onProgress).finish();
  return { moved: true, counts: run.placement.counts ?? {} };
}

/** Leaves the records in KV, and deletes what has been copied. False if no migration was under way. */
export async function cancelMigration(broker: Broker, names: string[]): Promise<boolean> {
  const run = new Run(broker, await settlePlacement(broker));
  const { stage } = run.placement;
  if (stage === "mongodb") throw new Error("It is too late to cancel: the records are in MongoDB.");
  if (stage === "freeing")
    throw new Error(
      "It is too late to cancel: the records have left KV. `cartwire records migrate` finishes what is left.",
    );
  if (!isMigrating(run.placement)) return false;
  // MongoDB may be the reason for giving up, so the buckets do not wait for it.
  await run.save({ stage: "copying", copied: {} });
  for (const bucket of await KvBucket.existing(broker, names)) await bucket.reopen();
  try {
    await (await broker.records.database()).clear();
  } catch (cause) {
    throw new Error(
      "The migration is cancelled, but drop the collections `records` and `records_*` yourself",
      { cause },
    );
  } finally {
    await run.save({ stage: "kv", copied: undefined, isClaimed: undefined });
  }
  return true;
}

class Migration {
  private readonly prepared = new Set<string>();

  constructor(
    private readonly broker: Broker,
    private readonly database: Database,
    private readonly run: Run,
    private readonly names: string[],
    private readonly onProgress: (progress: MigrationProgress) => void,
  ) {}

  async finish(): Promise<void> {
    if (this.run.placement.stage === "mongodb") return;
    if (this.run.placement.stage !== "freeing") await this.begin();
    for (let attempt = 1; this.run.placement.stage !== "freeing"; attempt++) {
      for (let round = 1; round <= MAX_ROUNDS; round++) if ((await this.copyAll()) < SMALL_ROUND) break;
      const differences = await this.trySwitch();
      if (differences.length > 0 && attempt === ATTEMPTS)
        throw new Error(`The counts keep differing, so the records stay in KV: ${differences.join("; ")}.`);
    }
    await this.free();
  }

  private async begin(): Promise<void> {
    const isNew = !this.run.placement.copied;
    await this.backToCopying();
    await awaitFollowers(this.broker, this.run.id).catch(async (error: unknown) => {
      if (isNew) await this.run.save({ stage: "kv", isClaimed: undefined }).then(() => this.database.clear());
      throw error;
    });
    await this.run.save({ copied: this.run.placement.copied ?? {} });
  }

  /** The placement comes first: a run that has been replaced must not open what its successor has closed. */
  private async backToCopying(): Promise<void> {
    await this.run.save({ stage: "copying" });
    for (const bucket of await this.buckets()) await bucket.reopen();
  }

  /** Work waits from here until the buckets are freed or open again. Gives the counts that differ. */
  private async trySwitch(): Promise<string[]> {
    await this.run.save({ stage: "switching" });
    const counts: Record<string, number> = {};
    const differing = new Map<string, string>();
    try {
      this.onProgress({ step: "switching" });
      const buckets = await this.buckets();
      // A service that makes a bucket grow at this moment writes its old configuration back, and so opens it again.
      const closeAll = async (): Promise<boolean> =>
        (await Promise.all(buckets.map((one) => one.close()))).includes(true);
      while ((await closeAll()) || (await this.copyAll()) > 0) {
        await this.copyAll();
        await sleep(SETTLE_MS);
      }
      for (const bucket of buckets) {
        const { inKv, inMongo, records } = await new BucketCopy(this.database, bucket).count();
        counts[bucket.name] = records;
        if (inKv !== inMongo)
          differing.set(bucket.name, `${bucket.name} has ${inKv} in KV and ${inMongo} in MongoDB`);
      }
    } catch (error) {
      await this.backToCopying().catch(() => {});
      throw error;
    }
    if (differing.size === 0) await this.run.save({ stage: "freeing", counts });
    else await this.startOver([...differing.keys()]);
    return [...differing.values()];
  }

  private async startOver(names: string[]): Promise<void> {
    await this.backToCopying();
    for (const name of names) {
      await this.saveCopied(name, 0);
      await inMongo(() => this.database.collection(name).drop());
      this.prepared.delete(name);
    }
  }

  /** KV goes before MongoDB takes a write, so that no process can read an outdated record there. */
  private async free(): Promise<void> {
    await this.run.save({});
    this.onProgress({ step: "freeing" });
    for (const bucket of await this.buckets()) {
      await this.copy(bucket);
      await new BucketCopy(this.database, bucket).dropMarkers();
      await bucket.remove();
    }
    await this.run.save({ stage: "mongodb", run: undefined, copied: undefined });
  }

  private async copyAll(): Promise<number> {
    let copied = 0;
    for (const bucket of await this.buckets()) copied += await this.copy(bucket);
    return copied;
  }

  /** Copies up to the end, or as much as the bucket holds, since live writes could keep the end ahead for ever. */
  private async copy(bucket: KvBucket): Promise<number> {
    const copy = new BucketCopy(this.database, bucket);
    if (!this.prepared.has(bucket.name)) await copy.prepare();
    this.prepared.add(bucket.name);
    const total = await bucket.size();
    let done = 0;
    while (done < total) {
      const { entries, remaining } = await bucket.pageAfter(this.run.placement.copied?.[bucket.name] ?? 0);
      const last = entries.at(-1);
      if (!last) break;
      await copy.write(entries);
      await this.saveCopied(bucket.name, last.seq);
      done += entries.length;
      this.onProgress({ step: "copying", bucket: bucket.name, done: Math.max(0, total - remaining), total });
      if (remaining === 0) break;
    }
    return done;
  }

  private saveCopied(name: string, seq: number): Promise<void> {
    return this.run.save({ copied: { ...this.run.placement.copied, [name]: seq } });
  }

  private buckets(): Promise<KvBucket[]> {
    return KvBucket.existing(this.broker, this.names);
  }
}
