import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { isDeepStrictEqual } from "node:util";
import { kvCatalog } from "@cartwire/catalog";
import { layered, lockFolder, readKept, writeKept } from "@cartwire/commands/data-folder";
import { count, type Output, report, withProgress } from "@cartwire/commands/output";
import {
  connectionOf,
  DEFAULT_DATA_FOLDER,
  type RemoteOptions,
  withConnection,
} from "@cartwire/commands/remote";
import { CATALOG, FORMAT_VERSION, isoTime, OVERFLOW, readSettings } from "@cartwire/contracts";
import {
  type Broker,
  connectToNats,
  type Database,
  type Dump,
  inMongo,
  isMigrating,
  lastWrites,
  NewerFormatError,
  restoreRecords,
  restoreStream,
  type Snapshot,
  saveRecords,
  saveStream,
} from "@cartwire/runtime";
import { runLocalNats } from "../system/local-nats.ts";
import { describePaused, pauseFirst } from "../system/start-paused.ts";

/** These are remade by themselves, and stale copies would only be in the way. */
const LEFT_OUT = /^KV_(leases|queue_health|storage_samples|tokens)$/;
/** What the gateway writes. It may go on during a backup, since nothing else then refers to the newest of these. */
const MAY_GROW =
  /^(INBOX|REJECTED|DEAD_LETTERS|TRAIL|AUDIT|QUEUE_notifier|KV_(marks|alert_groups|last_polls))$/;
const ATTEMPTS = 3;

interface Manifest {
  format: number;
  createdAt: string;
  streams: (Snapshot & { sha256: string })[];
  /** Only where the records are in MongoDB. */
  records?: { system: string; buckets: (Dump & { sha256: string })[] };
}
type Copies = Pick<Manifest, "streams" | "records">;
type Secrets = Awaited<ReturnType<typeof readKept>>;

const fileOf = (folder: string, name: string): string => join(folder, `${encodeURIComponent(name)}.snapshot`);
const dumpOf = (folder: string, bucket: string): string =>
  join(folder, `${encodeURIComponent(bucket)}.records.gz`);

async function digestOfFile(file: string): Promise<string> {
  const hash = createHash("sha256");
  await pipeline(createReadStream(file), hash);
  return hash.digest("hex");
}

/** The running system, or else the data folder's own server for the time of the work. */
async function withStore<T>(
  options: RemoteOptions,
  work: (broker: Broker, folder?: string) => Promise<T>,
): Promise<T> {
  const kept = await connectionOf(options);
  const given = kept.NATS_URL ?? (options.data ? undefined : process.env.NATS_URL);
  const folder = given && !kept.NATS_URL ? undefined : (options.data ?? DEFAULT_DATA_FOLDER);
  const settings = readSettings(layered(process.env, { MONGODB_URL: kept.MONGODB_URL }));
  const using = (NATS_URL: string): Promise<T> =>
    withConnection({ ...settings, NATS_URL }, ({ broker }) => work(broker, folder));
  const answers = (url: string): Promise<boolean> =>
    connectToNats(url, "cartwire").then(
      (one) => one.close().then(() => true),
      () => false,
    );
  if (given && (!kept.embedded || (await answers(given)))) return using(given);

  const release = await lockFolder(folder ?? "");
  const nats = await runLocalNats(folder ?? "", () => {});
  return using(nats.url).finally(() => nats.stop().then(release));
}

async function positions({ manager }: Broker): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for await (const { config, state } of manager.streams.list()) {
    const { name } = config;
    // It may grow too, but a group that is unpacked meanwhile could be in neither copy.
    if (name === OVERFLOW.name) found.set(name, `${state.last_seq - state.messages}`);
    else if (!LEFT_OUT.test(name))
      found.set(name, MAY_GROW.test(name) ? "" : `${state.last_seq} ${state.messages}`);
  }
  return found;
}

/** The system whose records are in MongoDB, if they are. Half way through a migration neither side is whole. */
async function systemInMongo({ records }: Broker): Promise<string | undefined> {
  const placement = await records.look();
  if (placement && isMigrating(placement))
    throw new Error(
      "A migration of the records is unfinished. Finish it with `cartwire records migrate`, or add --cancel.",
    );
  return placement?.stage === "mongodb" ? placement.system : undefined;
}

/** Streams and collections are copied one by one, so the copies fit together only if no work has moved between them meanwhile. */
async function copyAtRest(broker: Broker, target: string, show: (text: string) => void): Promise<Copies> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const system = await systemInMongo(broker);
    const database = system === undefined ? undefined : await broker.records.database();
    const before = await positions(broker);
    const written = database ? await lastWrites(database) : new Map<string, string>();
    const streams: Manifest["streams"] = [];
    for (const name of before.keys()) {
      show(`Copying ${name}`);
      streams.push({
        ...(await saveStream(broker, name, fileOf(target, name))),
        sha256: await digestOfFile(fileOf(target, name)),
      });
    }
    const buckets: (Dump & { sha256: string })[] = [];
    for (const bucket of written.keys()) {
      show(`Copying the records of ${bucket}`);
      const dump = await saveRecords(database as Database, bucket, dumpOf(target, bucket));
      buckets.push({ ...dump, sha256: await digestOfFile(dumpOf(target, bucket)) });
    }
    const isAtRest =
      [...(await positions(broker))].every(([name, position]) => before.get(name) === position) &&
      (!database || isDeepStrictEqual(await lastWrites(database), written)) &&
      system === (await systemInMongo(broker));
    if (isAtRest) return { streams, records: system === undefined ? undefined : { system, buckets } };
  }
  throw new Error(
    "Work kept moving during the backup. Stop every service but the gateway, and run it again.",
  );
}

async function saveInto(target: string, broker: Broker, secrets: Secrets): Promise<Manifest> {
  const copies = await withProgress((show) => copyAtRest(broker, target, show));
  if (secrets.CARTWIRE_SECRET_KEY) await writeKept(target, "secrets", secrets);
  // Last, so that a folder without it is known to be incomplete.
  const manifest: Manifest = { format: FORMAT_VERSION, createdAt: isoTime(Date.now()), ...copies };
  await writeFile(join(target, "manifest.json"), JSON.stringify(manifest), { flush: true });
  return manifest;
}

function conclude(options: Output, verb: string, manifest: Manifest, more: string): void {
  const { streams, createdAt } = manifest;
  const records = manifest.records?.buckets.reduce((sum, one) => sum + one.records, 0);
  const andRecords = records === undefined ? "" : ` and ${count(records, "record")} in MongoDB`;
  report(
    options,
    { streams: streams.length, records, createdAt },
    () => `${verb} ${count(streams.length, "stream")}${andRecords} as of ${createdAt}. ${more}`,
  );
}

export function backup(target: string, options: RemoteOptions): Promise<void> {
  return withStore(options, async (broker, folder) => {
    if ((await positions(broker)).size === 0)
      throw new Error("There is nothing to back up. Give --data or NATS_URL.");
    if (await systemInMongo(broker)) await broker.records.database();
    const secrets = folder ? await readKept(folder, "secrets") : {};
    await mkdir(target, { mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
      throw new Error(
        code === "EEXIST" ? `${target} exists. Name a new folder.` : `Cannot create ${target} (${code}).`,
      );
    });
    const manifest = await saveInto(target, broker, secrets).catch(async (error: unknown) => {
      // A part of a backup is personal data that nobody looks after, and it would stand in the next try's way.
      await rm(target, { recursive: true, force: true });
      throw error;
    });
    conclude(
      options,
      "Saved",
      manifest,
      `It holds personal data${secrets.CARTWIRE_SECRET_KEY ? " and the secret key" : ", and needs your CARTWIRE_SECRET_KEY"}.`,
    );
  });
}

/** The database is marked as the system's only when it is whole, so that no service takes a part for all of it. */
async function restoreToMongo(
  broker: Broker,
  source: string,
  { system, buckets }: NonNullable<Manifest["records"]>,
): Promise<void> {
  if (!broker.settings.MONGODB_URL)
    throw new Error("This backup has records from MongoDB. Set MONGODB_URL to an empty database for them.");
  const database = await broker.records.connect();
  await database.requireEmpty();
  if (((await inMongo(() => database.owner())) ?? system) !== system)
    throw new Error(
      "The MongoDB database at MONGODB_URL belongs to another Cartwire system. Name an empty one.",
    );
  await withProgress(async (show) => {
    for (const dump of buckets) {
      show(`Restoring the records of ${dump.bucket}`);
      await restoreRecords(database, dump, dumpOf(source, dump.bucket));
    }
  });
  await inMongo(() => database.claim(system));
}

export async function restore(source: string, options: RemoteOptions & { paused?: boolean }): Promise<void> {
  const manifest: Manifest = await readFile(join(source, "manifest.json"), "utf8")
    .then(JSON.parse)
    .catch(() => {
      throw new Error(`${source} is not a complete backup: its manifest.json cannot be read.`);
    });
  if (manifest.format > FORMAT_VERSION) throw new NewerFormatError(manifest.format);
  const files = [
    ...manifest.streams.map(({ config: { name }, sha256 }) => ({ name, sha256, file: fileOf(source, name) })),
    ...(manifest.records?.buckets ?? []).map(({ bucket: name, sha256 }) => ({
      name,
      sha256,
      file: dumpOf(source, name),
    })),
  ];
  for (const { name, sha256, file } of files) {
    if ((await digestOfFile(file)) !== sha256)
      throw new Error(`The copy of ${name} is damaged. Nothing was restored.`);
  }

  await withStore(options, async (broker, folder) => {
    if ((await positions(broker)).size > 0)
      throw new Error("That system is not empty. Restore before any service has started on it.");
    if (manifest.records) await restoreToMongo(broker, source, manifest.records);
    const num_replicas = broker.settings.CARTWIRE_REPLICAS;
    for (const { config, state } of manifest.streams) {
      await restoreStream(
        broker,
        { config: Object.assign(config, { num_replicas }), state },
        fileOf(source, config.name),
      );
    }
    const secrets = await readKept(source, "secrets");
    if (folder && secrets.CARTWIRE_SECRET_KEY) await writeKept(folder, "secrets", secrets);
    const paused = options.paused
      ? ` ${describePaused(await pauseFirst(broker, kvCatalog(await broker.bucket(CATALOG)), true))}`
      : "";
    conclude(options, "Restored", manifest, `What was delivered after that may be delivered again.${paused}`);
  });
}
