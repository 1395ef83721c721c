import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CATALOG } from "@cartwire/contracts";
import { quietPort } from "@cartwire/embedded-nats";
import { startBroker } from "@cartwire/harness/broker.ts";
import { hasDocker } from "@cartwire/harness/containers.ts";
import { startMongo as startLocalMongo } from "@cartwire/sandbox";
import mongoose from "mongoose";
import { kvCatalog, mongoCatalog } from "../src/index.ts";

// A back end gives any number of empty catalogs, and removes them when it stops.

export async function startKv() {
  const { name, broker, stop } = await startBroker();
  console.log(`The KV contract suite runs against ${name}.`);
  return { open: async () => kvCatalog(await broker.bucket({ ...CATALOG, name: randomUUID() })), stop };
}

async function findMongo() {
  if (process.env.MONGODB_URL)
    return { name: "the server at MONGODB_URL", url: process.env.MONGODB_URL, real: true };
  if (await hasDocker()) {
    const { MongoDBContainer } = await import("@testcontainers/mongodb");
    // As in the compose file: MongoDB 8 does not start on every kernel.
    const container = await new MongoDBContainer("mongo:7.0").start();
    const url = `${container.getConnectionString()}/?directConnection=true`;
    return { name: "MongoDB in Testcontainers", url, stop: () => container.stop() };
  }
  const folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  const local = await startLocalMongo(folder, await quietPort());
  return { ...local, stop: () => local.stop().then(() => rm(folder, { recursive: true })) };
}

export async function startMongo() {
  const server = await findMongo();
  console.log(`The MongoDB contract suite runs against ${server.name}.`);
  const urls = [];
  return {
    async open() {
      urls.push(
        server.url.replace(/^([\w+]+:\/\/[^/?]+)[^?]*/, `$1/cartwire_test_${randomUUID().slice(0, 8)}`),
      );
      return mongoCatalog(urls.at(-1));
    },
    async stop() {
      for (const url of server.real ? urls : []) {
        const connection = await mongoose.createConnection(url).asPromise();
        await connection.dropDatabase();
        await connection.close();
      }
      await server.stop?.();
    },
  };
}
