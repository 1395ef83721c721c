import { join } from "node:path";
import { quietPort } from "@cartwire/embedded-nats";
import { type Mongo, type MongoReplicaSet, startMongo, startMongoReplicaSet } from "@cartwire/sandbox";
import type { Rig } from "../rig/rig.ts";
import { SHARED_DISK } from "./machine/disks.ts";
import type { Plan } from "./system.ts";

/** Three members only where a fault needs them, since they take much of a small machine. */
export async function startRunMongo(
  rig: Rig,
  { disks, needs, records }: Plan,
): Promise<Mongo | MongoReplicaSet> {
  const folder = join(await disks.folder(SHARED_DISK), "mongodb");
  const ports = [await quietPort(), await quietPort(), await quietPort()] as const;
  const mongo = await rig.own(
    needs.has("replica set") ? startMongoReplicaSet(folder, [...ports]) : startMongo(folder, ports[0]),
  );
  Object.assign(rig.env, { MONGODB_URL: mongo.url, CARTWIRE_RECORDS: records });
  return mongo;
}
