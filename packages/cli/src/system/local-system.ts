import { join, resolve } from "node:path";
import { layered, lockFolder, writeKept } from "@cartwire/commands/data-folder";
import { meansNoRoom } from "@cartwire/commands/disk-room";
import { type Environment, readSettings, SECOND } from "@cartwire/contracts";
import {
  createLogger,
  describeError,
  type Logger,
  type Running,
  type RunOptions,
  runServices,
  type Starting,
  sleep,
} from "@cartwire/runtime";
import { loadServices } from "../services.ts";
import { runLocalNats } from "./local-nats.ts";
import { openSecrets } from "./local-secrets.ts";

export interface LocalSystemOptions {
  folder: string;
  environment: Environment;
  /** Runs when storage can be reached, and before any service starts. */
  prepare?(starting: Starting): Promise<void>;
  logTo?: RunOptions["logTo"];
  /** Ends a wait that comes before the ports are open. */
  signal?: AbortSignal;
}

/** All services in this process, on one data folder. It returns with its ports open, and may still wait for NATS. */
export async function startLocalSystem({
  folder,
  environment,
  prepare,
  logTo,
  signal,
}: LocalSystemOptions): Promise<Running> {
  const given = readSettings(environment);
  const log = createLogger(given, logTo);
  let fail: (error: Error) => void = () => {};
  const failed = new Promise<Error>((settle) => {
    fail = settle;
  });
  const closers = [await lockOnceThereIsRoom(folder, log, signal)];
  async function stop(): Promise<void> {
    for (const close of closers.splice(0).reverse()) await close();
  }

  try {
    const secrets = await openSecrets(folder, environment);
    const nats = given.NATS_URL ? undefined : await runLocalNats(folder, fail, { log, waitForRoom: true });
    if (nats) closers.push(nats.stop);
    const connection = { NATS_URL: nats?.url ?? given.NATS_URL, MONGODB_URL: given.MONGODB_URL };
    const announce = (gateway?: string): Promise<void> =>
      writeKept(folder, "connection", { ...connection, embedded: nats && "true", gateway });
    const announced = await announce().then(
      () => true,
      (error: unknown) => (meansNoRoom(describeError(error)) ? false : Promise.reject(error)),
    );
    const defaults = { ...secrets.values, CARTWIRE_INDEX_DIR: resolve(join(folder, "index")) };
    const running = await runServices({
      services: await loadServices(),
      settings: readSettings(layered(connection, environment, defaults)) as RunOptions["settings"],
      logTo,
      host: nats,
      async beforeStart(starting): Promise<void> {
        const gateway = localUrl(given.CARTWIRE_HOST, starting.publicPort);
        // A disk that has filled since is no reason to wait: commands can do without the gateway's address.
        await (announced
          ? announce(gateway).catch(() => {})
          : starting.patiently(`write to the disk of ${folder}`, () => announce(gateway)));
        await secrets.keep(starting);
        await prepare?.(starting);
      },
    });
    closers.push(running.stop);

    const broken = Promise.race([running.broken, failed]);
    const ready = Promise.race([
      running.ready.catch(secrets.explain),
      failed.then((error) => Promise.reject(error)),
    ]);
    ready.catch(() => {});
    return { ...running, ready, broken, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Where a port of this machine is reached from this machine. */
export function localUrl(host: string, port: number | undefined): string {
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

/** The lock takes no room, but a folder that has yet to be made does. */
async function lockOnceThereIsRoom(
  folder: string,
  log: Logger,
  signal?: AbortSignal,
): Promise<() => Promise<void>> {
  for (let tries = 0; ; tries++) {
    signal?.throwIfAborted();
    try {
      return await lockFolder(folder);
    } catch (error) {
      if (!meansNoRoom(describeError(error))) throw error;
      if (tries % 60 === 0) log.error({ error }, `the disk is full; waiting for room to make ${folder}`);
      await sleep(SECOND, signal);
    }
  }
}
