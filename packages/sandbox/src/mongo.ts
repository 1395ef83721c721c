import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import { createInterface } from "node:readline";
import { type Mongo, startMongoStandIn } from "./mongo-stand-in.ts";

/** Of the `mongod` on PATH, if there is one. */
export function mongodVersion(): string | undefined {
  return /v([\d.]+)/.exec(String(spawnSync("mongod", ["--version"]).stdout))?.[1];
}

/** Resolves, with the way to kill it, when it takes connections. */
export function runMongod(folder: string, port: number, more: string[] = []): Promise<() => Promise<void>> {
  const flags = ["--dbpath", folder, "--bind_ip", "127.0.0.1", "--port", `${port}`, "--nounixsocket"];
  const child = spawn("mongod", [...flags, ...more], { stdio: ["ignore", "pipe", "inherit"] });
  const kill = (): boolean => child.kill("SIGKILL");
  process.once("exit", kill);
  const ended = once(child, "exit").finally(() => process.off("exit", kill));
  return new Promise((resolve, reject) => {
    let trouble = "";
    createInterface({ input: child.stdout }).on("line", (line) => {
      if (/"s":"[EF]"/.test(line)) trouble ||= line;
      if (line.includes("Waiting for connections")) resolve(async () => void (kill() && (await ended)));
    });
    ended.then(() => reject(new Error(`mongod did not start: ${trouble}`)), reject);
  });
}

/** A real MongoDB on `port`, with its data in `folder`, if `mongod` is on PATH, and otherwise the stand-in. */
export async function startMongo(folder: string, port: number): Promise<Mongo> {
  const version = mongodVersion();
  if (!version) return startMongoStandIn();
  await mkdir(folder, { recursive: true });
  let kill = await runMongod(folder, port);
  return {
    name: `MongoDB ${version}`,
    url: `mongodb://127.0.0.1:${port}/cartwire`,
    stop: () => kill(),
    async restart(): Promise<void> {
      kill = await runMongod(folder, port);
    },
  };
}
