import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { lockFolder, readKept, writeKept } from "@cartwire/commands/data-folder";
import { count, type Output, report, withProgress } from "@cartwire/commands/output";
import {
  connectionOf,
  DEFAULT_DATA_FOLDER,
  type RemoteOptions,
  withConnection,
} from "@cartwire/commands/remote";
import { FORMAT_VERSION, isoTime, OVERFLOW, readSettings } from "@cartwire/contracts";
import {
  type Broker,
  connectToNats,
  NewerFormatError,
  restoreStream,
  type Snapshot,
  saveStream,
} from "@cartwire/runtime";
import { runLocalNats } from "../system/local-nats.ts";

/** These are remade by themselves, and stale copies would only be in the way. */
const LEFT_OUT = /^KV_(leases|queue_health|tokens)$/;
/** What the gateway writes. It may go on during a backup, since nothing else then refers to the newest of these. */
const MAY_GROW =
  /^(INBOX|REJECTED|DEAD_LETTERS|TRAIL|AUDIT|QUEUE_notifier|KV_(marks|alert_groups|last_polls))$/;
const ATTEMPTS = 3;

interface Manifest {
  format: number;
  createdAt: string;
  streams: (Snapshot & { sha256: string })[];
}

const fileOf = (folder: string, name: string): string => join(folder, `${encodeURIComponent(name)}.snapshot`);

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
  const using = (NATS_URL: string): Promise<T> =>
    withConnection({ ...readSettings(process.env), NATS_URL }, ({ broker }) => work(broker, folder));
  const answers = (url: string): Promise<boolean> =>
    connectToNats(url, "cartwire").then(
      (one) => one.close().then(() => true),
      () => false,
    );
  if (given && (!kept.embedded || (await answers(given)))) return using(given);

  const release = await lockFolder(folder ?? "", () => {});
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

/** Streams are copied one by one, so the copies fit together only if no work has moved between them meanwhile. */
async function copyAtRest(
  broker: Broker,
  target: string,
  show: (text: string) => void,
): Promise<Manifest["streams"]> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const before = await positions(broker);
    const streams: Manifest["streams"] = [];
    for (const name of before.keys()) {
      show(`Copying ${name}`);
      streams.push({
        ...(await saveStream(broker, name, fileOf(target, name))),
        sha256: await digestOfFile(fileOf(target, name)),
      });
    }
    if ([...(await positions(broker))].every(([name, position]) => before.get(name) === position))
      return streams;
  }
  throw new Error(
    "Work kept moving during the backup. Stop every service but the gateway, and run it again.",
  );
}

function conclude(options: Output, verb: string, { streams, createdAt }: Manifest, more: string): void {
  report(
    options,
    { streams: streams.length, createdAt },
    () => `${verb} ${count(streams.length, "stream")} as of ${createdAt}. ${more}`,
  );
}

export function backup(target: string, options: RemoteOptions): Promise<void> {
  return withStore(options, async (broker, folder) => {
    if ((await positions(broker)).size === 0)
      throw new Error("There is nothing to back up. Give --data or NATS_URL.");
    await mkdir(target, { mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
      throw new Error(
        code === "EEXIST" ? `${target} exists. Name a new folder.` : `Cannot create ${target} (${code}).`,
      );
    });
    const streams = await withProgress((show) => copyAtRest(broker, target, show));
    const secrets = folder ? await readKept(folder, "secrets") : {};
    if (secrets.CARTWIRE_SECRET_KEY) await writeKept(target, "secrets", secrets);
    // Last, so that a folder without it is known to be incomplete.
    const manifest: Manifest = { format: FORMAT_VERSION, createdAt: isoTime(Date.now()), streams };
    await writeFile(join(target, "manifest.json"), JSON.stringify(manifest), { flush: true });
    conclude(
      options,
      "Saved",
      manifest,
      `It holds personal data${secrets.CARTWIRE_SECRET_KEY ? " and the secret key" : ", and needs your CARTWIRE_SECRET_KEY"}.`,
    );
  });
}

export async function restore(source: string, options: RemoteOptions): Promise<void> {
  const manifest: Manifest = await readFile(join(source, "manifest.json"), "utf8")
    .then(JSON.parse)
    .catch(() => {
      throw new Error(`${source} is not a complete backup: its manifest.json cannot be read.`);
    });
  if (manifest.format > FORMAT_VERSION) throw new NewerFormatError(manifest.format);
  for (const { config, sha256 } of manifest.streams) {
    if ((await digestOfFile(fileOf(source, config.name))) !== sha256)
      throw new Error(`The copy of ${config.name} is damaged. Nothing was restored.`);
  }

  await withStore(options, async (broker, folder) => {
    if ((await positions(broker)).size > 0)
      throw new Error("That system is not empty. Restore before any service has started on it.");
    const num_replicas = readSettings(process.env).CARTWIRE_REPLICAS;
    for (const { config, state } of manifest.streams) {
      await restoreStream(
        broker,
        { config: Object.assign(config, { num_replicas }), state },
        fileOf(source, config.name),
      );
    }
    const secrets = await readKept(source, "secrets");
    if (folder && secrets.CARTWIRE_SECRET_KEY) await writeKept(folder, "secrets", secrets);
    conclude(options, "Restored", manifest, "What was delivered after that may be delivered again.");
  });
}
