import { join } from "node:path";
import { inUse, readKept } from "@cartwire/commands/data-folder";
import { note } from "@cartwire/commands/output";
import { SECOND } from "@cartwire/contracts";
import { startEmbeddedNats } from "@cartwire/embedded-nats";
import { connectToNats, sleep } from "@cartwire/runtime";

export interface LocalNats {
  url: string;
  stop(): Promise<void>;
}

/** A frozen Cartwire loses its lock while its server lives on, and two servers would wreck one store. */
async function waitForEarlierServer(folder: string): Promise<void> {
  const { NATS_URL, embedded } = await readKept(folder, "connection");
  if (!NATS_URL || !embedded) return;
  for (const deadline = Date.now() + 5 * SECOND; Date.now() < deadline; await sleep(200)) {
    const connection = await connectToNats(NATS_URL, "cartwire up").catch(() => undefined);
    if (!connection) return;
    await connection.close();
  }
  throw inUse(folder);
}

/** The embedded server of a data folder. If it dies, it comes back at the same address. */
export async function runLocalNats(
  dataFolder: string,
  onFailure: (error: Error) => void,
): Promise<LocalNats> {
  await waitForEarlierServer(dataFolder);
  const folder = join(dataFolder, "nats");
  let server = await startEmbeddedNats({ folder, onFetch: (name) => note(`Fetching ${name}, once.`) });
  const { url } = server;
  let stopping = false;

  async function supervise(): Promise<void> {
    for (await server.ended; !stopping; await server.ended) {
      note("The embedded NATS has ended, and is being started again.");
      await sleep(SECOND);
      if (!stopping) server = await startEmbeddedNats({ folder, url });
      if (stopping) await server.stop();
    }
  }
  const supervising = supervise().catch(onFailure);

  return {
    url,
    async stop(): Promise<void> {
      stopping = true;
      await server.stop();
      await supervising;
    },
  };
}
