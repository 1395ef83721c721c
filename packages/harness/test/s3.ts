import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quietPort } from "@cartwire/embedded-nats";
import S3rver from "s3rver";
import { vi } from "vitest";
import { hasDocker, seaweedInDocker } from "./containers.ts";

const [accessKey, secretKey] = ["local", "the-bucket's-secret"];
const KEYS = { accessKeyId: accessKey, secretAccessKey: secretKey };
const IDENTITIES = JSON.stringify({
  identities: [{ name: "local", credentials: [{ accessKey, secretKey }], actions: ["Admin"] }],
});
// Left alone, it would go by the machine's own address and report its use to its makers.
const SEAWEED = [
  ...["-filer", "-s3", "-ip=127.0.0.1", "-master.telemetry=false", "-s3.port.iceberg=0"],
  ...["-master.volumeSizeLimitMB=16", "-volume.max=200"],
];

async function runSeaweed(folder, port) {
  await writeFile(join(folder, "s3.json"), IDENTITIES);
  const flags = [...SEAWEED, "-ip.bind=127.0.0.1", `-s3.port=${port}`];
  for (const part of [
    "master.port",
    "master.port.grpc",
    "volume.port",
    "volume.port.grpc",
    "filer.port",
    "filer.port.grpc",
    "s3.port.grpc",
  ])
    flags.push(`-${part}=${await quietPort()}`);
  const own = "-dir=. -filer.localSocket=filer.sock -s3.localSocket=s3.sock -s3.config=s3.json";
  const child = spawn("weed", ["server", ...flags, ...own.split(" ")], { cwd: folder, stdio: "ignore" });
  const ended = once(child, "exit");
  const stop = async () => child.kill("SIGKILL") && (await ended);
  await vi
    .waitFor(() => fetch(`http://127.0.0.1:${port}`), { timeout: 120_000, interval: 200 })
    .catch((error) => stop().then(() => Promise.reject(error)));
  return { ...KEYS, stop };
}

async function runStandIn(directory, port) {
  const server = new S3rver({ address: "127.0.0.1", port, silent: true, directory });
  await server.run();
  function stop() {
    server.httpServer.closeAllConnections();
    return server.close();
  }
  return { accessKeyId: "S3RVER", secretAccessKey: "S3RVER", stop };
}

/** A real SeaweedFS if there is Docker or `weed` is on PATH, and otherwise a stand-in. It has no buckets yet. */
export async function startS3() {
  if (await hasDocker()) {
    const { address, port, stop } = await seaweedInDocker(IDENTITIES, SEAWEED);
    const login = { endpoint: `http://${address}`, region: "us-east-1", ...KEYS };
    return { name: "SeaweedFS in Testcontainers", port, login, stop };
  }
  const [folder, port] = [await mkdtemp(join(tmpdir(), "cartwire-test-")), await quietPort()];
  const isReal = !spawnSync("weed", ["version"]).error;
  const { stop, ...keys } = await (isReal ? runSeaweed : runStandIn)(folder, port);
  return {
    name: isReal ? "SeaweedFS" : "a stand-in for S3",
    port,
    login: { endpoint: `http://127.0.0.1:${port}`, region: "us-east-1", ...keys },
    stop: () => stop().then(() => rm(folder, { recursive: true, force: true })),
  };
}
