import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { findNatsServer } from "./binary.ts";

export interface EmbeddedNatsOptions {
  folder: string;
  /** The `url` of an earlier run, to come back on the same port with the same credential. */
  url?: string;
  onFetch?(name: string): void;
}

export interface EmbeddedNats {
  /** Holds the credential. */
  url: string;
  /** Resolves, with the server's last words, when it has ended for any reason. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

// The shell holds a pipe from this process. However this process ends, SIGKILL included, the pipe closes,
// `read` returns and the server is told to stop.
const LIFELINE = `
exec 3<&0
"$0" -c nats.conf </dev/null &
server=$!
{ read -r _ <&3; kill "$server"; } >/dev/null 2>&1 &
wait "$server"`;

function configuration(port: string, token: string): string {
  return `listen: "127.0.0.1:${port}"
max_payload: 8MB
authorization { token: "${token}" }
jetstream {
  store_dir: "."
  sync_interval: always
  # Each stream has its own limit. The default here follows free disk space, and can block a restart.
  max_file_store: 4TB
  max_memory_store: 64MB
}
`;
}

export async function startEmbeddedNats({
  folder,
  url,
  onFetch,
}: EmbeddedNatsOptions): Promise<EmbeddedNats> {
  const binary = await findNatsServer(onFetch);
  const earlier = url === undefined ? undefined : new URL(url);
  const token = earlier?.username ?? randomBytes(24).toString("hex");
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(join(folder, "nats.conf"), configuration(earlier?.port ?? "-1", token), { mode: 0o600 });

  // Detached, so that Ctrl-C reaches the services first and they can finish their writes.
  const shell = spawn("sh", ["-c", LIFELINE, binary], {
    cwd: folder,
    detached: true,
    stdio: ["pipe", "ignore", "pipe"],
  });
  shell.stdin.on("error", () => {});

  const lines = createInterface({ input: shell.stderr });
  let lastWords: string[] = [];
  lines.on("line", (line) => {
    lastWords = [...lastWords.slice(-4), line];
  });
  const ended = new Promise<string>((resolve) => {
    shell.once("error", (error) => resolve(error.message));
    shell.once("close", () => resolve(lastWords.join("\n")));
  });

  const port = await new Promise<string>((resolve, reject) => {
    let listening = "";
    lines.on("line", (line) => {
      listening = /Listening for client connections on \S+:(\d+)/.exec(line)?.[1] ?? listening;
      if (line.includes("Server is ready")) resolve(listening);
    });
    void ended.then((words) => reject(new Error(`nats-server did not start:\n${words}`)));
  });

  return {
    url: `nats://${token}@127.0.0.1:${port}`,
    ended,
    async stop(): Promise<void> {
      shell.stdin.end();
      await ended;
    },
  };
}
