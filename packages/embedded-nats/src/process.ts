import { type ChildProcessByStdio, spawn } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

export interface ServerProcess {
  port: string;
  pid: number;
  /** Resolves, with the server's last words, when it has ended for any reason. */
  ended: Promise<string>;
  /** A server that has not ended after `graceMs` is killed, which costs nothing that it has confirmed. */
  stop(graceMs?: number): Promise<void>;
}

export interface ProcessOptions {
  binary: string;
  folder: string;
  configuration: string;
  env?: Record<string, string>;
  onLine?(line: string): void;
  /** A descriptor that the server inherits, so that a lock on it lasts as long as the server does. */
  holding?: number;
}

// The shell holds a pipe from this process. However this process ends, SIGKILL included, the pipe closes,
// `read` returns and the server is told to stop.
const LIFELINE = `
exec 3<&0
"$0" -c nats.conf </dev/null &
server=$!
{ read -r _ <&3; kill "$server"; } >/dev/null 2>&1 &
wait "$server"`;

function killIfThere(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}

/** A nats-server that never outlives this process. Resolves when it takes connections. */
export async function runServer({
  binary,
  folder,
  configuration,
  env,
  onLine,
  holding,
}: ProcessOptions): Promise<ServerProcess> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(join(folder, "nats.conf"), configuration, { mode: 0o600 });

  // Detached, so that Ctrl-C reaches the services first and they can finish their writes.
  const shell = spawn("sh", ["-c", LIFELINE, binary], {
    cwd: folder,
    env: { ...process.env, ...env },
    detached: true,
    stdio: ["pipe", "ignore", "pipe", "ignore", holding ?? "ignore"],
  }) as ChildProcessByStdio<Writable, null, Readable>;
  shell.stdin.on("error", () => {});

  const lines = createInterface({ input: shell.stderr });
  let lastWords: string[] = [];
  lines.on("line", (line) => {
    lastWords = [...lastWords.slice(-4), line];
    onLine?.(line);
  });
  const ended = new Promise<string>((resolve) => {
    shell.once("error", (error) => resolve(error.message));
    shell.once("close", () => resolve(lastWords.join("\n")));
  });
  let pid = 0;
  async function stop(graceMs = 60_000): Promise<void> {
    shell.stdin.end();
    const force = setTimeout(() => killIfThere(pid), graceMs);
    await ended;
    clearTimeout(force);
  }

  return new Promise((resolve, reject) => {
    let port = "";
    lines.on("line", (line) => {
      port = /Listening for client connections on \S+:(\d+)/.exec(line)?.[1] ?? port;
      pid ||= Number(/^\[(\d+)\].*Server is ready/.exec(line)?.[1] ?? 0);
      if (pid) resolve({ port, pid, ended, stop });
    });
    void ended.then((words) => reject(new Error(`nats-server did not start:\n${words}`)));
  });
}
