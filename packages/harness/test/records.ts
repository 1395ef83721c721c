import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DAY, MEBIBYTE } from "@cartwire/contracts";
import { quietPort } from "@cartwire/embedded-nats";
import { mongodVersion, startMongoReplicaSet } from "@cartwire/sandbox";

const ANY = { safeParse: (data) => ({ success: true, data }) };

export const hasMongod = Boolean(mongodVersion());
if (!hasMongod) console.log("The tests of records in MongoDB are skipped: there is no `mongod` on PATH.");

/** A real replica set for a whole suite. `database` gives the URL of a new, empty one. */
export async function startSet(members = 1) {
  const folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  const ports = [];
  while (ports.length < members) ports.push(await quietPort());
  const set = await startMongoReplicaSet(folder, ports);
  return {
    ...set,
    database: () => set.url.replace("/cartwire?", `/test_${randomUUID().slice(0, 8)}?`),
    remove: () => set.stop().then(() => rm(folder, { recursive: true })),
  };
}

export function newSpec(maxAgeMs = 400 * DAY, name = `b${randomUUID().slice(0, 8)}`) {
  return { name, value: ANY, limits: () => ({ maxBytes: 64 * MEBIBYTE, maxAgeMs, perEntity: true }) };
}

/** Adds 1 by compare-and-set until `isOver`, and three times more. Gives how often it was told that it had won. */
export async function countUp(bucket, key, isOver) {
  let wins = 0;
  for (let more = 3; more > 0; ) {
    const { value = 0, revision = 0 } = (await bucket.get(key)) ?? {};
    if (!(await bucket.swap(key, value + 1, revision))) continue;
    wins++;
    if (isOver()) more--;
  }
  return wins;
}
