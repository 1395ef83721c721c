import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSettings } from "@cartwire/contracts";
import { startEmbeddedNats } from "@cartwire/embedded-nats";
import { Broker, connectToNats } from "@cartwire/runtime";

/** A real nats-server for a whole suite, without services. */
export async function startBroker(env = {}) {
  const folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  const nats = await startEmbeddedNats({ folder });
  const broker = await Broker.over(await connectToNats(nats.url, "test"), readSettings(env));
  return {
    broker,
    url: nats.url,
    async stop() {
      await broker.close();
      await nats.stop();
      await rm(folder, { recursive: true });
    },
  };
}
