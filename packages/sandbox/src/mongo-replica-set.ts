import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Document } from "bson";
import { mongodVersion, runMongod } from "./mongo.ts";
import type { Mongo } from "./mongo-stand-in.ts";

const SET = "cartwire";
const PATIENCE_MS = 90_000;
/** The smallest cache that mongod takes. */
const SMALL_CACHE_GB = 0.25;

/** `stop` kills every member. `restart` starts those that are dead, and resolves when all of them take part again. */
export interface MongoReplicaSet extends Mongo {
  /** SIGKILL. It resolves at once, before the others have elected a successor. */
  killPrimary(): Promise<void>;
  /** Resolves, with its port, when there is one. */
  primary(): Promise<number>;
  /** Runs an admin command, such as one that sets a fail point. */
  tellPrimary(command: Document): Promise<Document>;
}

async function ask(port: number, command: Document): Promise<Document> {
  const { mongo } = (await import("mongoose")).default;
  const client = new mongo.MongoClient(`mongodb://127.0.0.1:${port}/?directConnection=true`);
  return client
    .db("admin")
    .command(command)
    .finally(() => client.close());
}

/** Real mongod processes, one on each port, with their data under `folder`. One port gives a set of one. */
export async function startMongoReplicaSet(
  folder: string,
  ports: number[],
  { cacheGb = SMALL_CACHE_GB } = {},
): Promise<MongoReplicaSet> {
  const version = mongodVersion();
  if (!version) throw new Error("a replica set needs `mongod` on PATH");
  const alive = new Map<number, () => Promise<void>>();

  async function start(port: number): Promise<void> {
    const data = join(folder, `${port}`);
    await mkdir(data, { recursive: true });
    const flags = ["--replSet", SET, "--wiredTigerCacheSizeGB", `${cacheGb}`, "--oplogSize", "256"];
    const parameters = ["diagnosticDataCollectionEnabled=false", "enableTestCommands=1"];
    alive.set(
      port,
      await runMongod(data, port, [...flags, ...parameters.map((one) => `--setParameter=${one}`)]),
    );
  }

  async function kill(port: number): Promise<void> {
    const end = alive.get(port);
    alive.delete(port);
    await end?.();
  }

  async function elected({ withAll = false } = {}): Promise<number> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
      const members = [...alive.keys()];
      const hellos = await Promise.all(members.map((port) => ask(port, { hello: 1 })));
      const primary = members.find((_, index) => hellos[index]?.isWritablePrimary);
      if (primary && (!withAll || hellos.every((one) => one.isWritablePrimary || one.secondary)))
        return primary;
    }
    throw new Error("the replica set has not elected a primary");
  }

  const startDead = (): Promise<unknown> => Promise.all(ports.filter((port) => !alive.has(port)).map(start));
  const hosts = ports.map((port) => `127.0.0.1:${port}`);
  await startDead();
  await ask(ports[0] ?? 0, {
    replSetInitiate: {
      _id: SET,
      members: hosts.map((host, _id) => ({ _id, host })),
      settings: { electionTimeoutMillis: 2000, heartbeatIntervalMillis: 500 },
    },
  });
  await elected({ withAll: true });
  return {
    name: `MongoDB ${version}, a replica set of ${ports.length}`,
    url: `mongodb://${hosts.join()}/cartwire?replicaSet=${SET}`,
    primary: () => elected(),
    tellPrimary: async (command) => ask(await elected(), command),
    killPrimary: async () => kill(await elected()),
    stop: async () => void (await Promise.all(ports.map(kill))),
    async restart(): Promise<void> {
      await startDead();
      await elected({ withAll: true });
    },
  };
}
