import { randomBytes } from "node:crypto";
import { findNatsServer } from "./binary.ts";
import { type ProcessOptions, runServer, type ServerProcess } from "./process.ts";

export interface EmbeddedNatsOptions extends Pick<ProcessOptions, "folder" | "onLine" | "holding"> {
  /** The `url` of an earlier run, to come back on the same port with the same credential. */
  url?: string;
  onFetch?(name: string): void;
}

export interface EmbeddedNats extends ServerProcess {
  /** Holds the credential. */
  url: string;
}

export const JETSTREAM = `max_payload: 8MB
jetstream {
  store_dir: "."
  sync_interval: always
  # Each stream has its own limit. The default here follows free disk space, and can block a restart.
  max_file_store: 4TB
  max_memory_store: 64MB
}
`;

export async function startEmbeddedNats({
  url,
  onFetch,
  ...options
}: EmbeddedNatsOptions): Promise<EmbeddedNats> {
  const binary = await findNatsServer(onFetch);
  const earlier = url === undefined ? undefined : new URL(url);
  const token = earlier?.username ?? randomBytes(24).toString("hex");
  const configuration = `listen: "127.0.0.1:${earlier?.port ?? -1}"\nauthorization { token: "${token}" }\n${JETSTREAM}`;
  const server = await runServer({ binary, configuration, ...options });
  return { ...server, url: `nats://${token}@127.0.0.1:${server.port}` };
}
