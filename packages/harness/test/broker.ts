import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSettings } from "@cartwire/contracts";
import { startEmbeddedNats } from "@cartwire/embedded-nats";
import { Broker, connectToNats } from "@cartwire/runtime";
import { hasDocker, natsInDocker } from "./containers.ts";

async function startNats() {
  if (await hasDocker()) {
    const { address, stop } = await natsInDocker();
    return { name: "NATS in Testcontainers", url: `nats://${address}`, stop };
  }
  const folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  const nats = await startEmbeddedNats({ folder });
  return {
    name: "a local nats-server",
    url: nats.url,
    stop: () => nats.stop().then(() => rm(folder, { recursive: true })),
  };
}

/** A real nats-server for a whole suite, without services. It is a container where there is Docker. */
export async function startBroker(env = {}) {
  const nats = await startNats();
  const broker = await Broker.over(await connectToNats(nats.url, "test"), readSettings(env));
  return {
    name: nats.name,
    broker,
    url: nats.url,
    async stop() {
      await broker.close();
      await nats.stop();
    },
  };
}
