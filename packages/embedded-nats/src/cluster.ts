import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findNatsServer } from "./binary.ts";
import { runServer, type ServerProcess } from "./process.ts";
import { JETSTREAM } from "./server.ts";

/** Each keeps its data in a folder of that name. */
export const NODE_NAMES = ["nats-0", "nats-1", "nats-2"];

/** Where a node runs. */
export interface Place {
  /** Its monitor listens where its clients come. */
  hosts: { client: string; route: string };
  /** A command that runs its arguments there, in the same process. */
  enter?: string[];
}

const LOOPBACK: Place = { hosts: { client: "127.0.0.1", route: "127.0.0.1" } };

export interface NodePlan extends Place {
  name: string;
  ports: { client: number; route: number; monitor: number };
}

export interface ClusterOptions {
  folder: string;
  place?(name: string): Promise<Place>;
  configure?(node: NodePlan, all: NodePlan[]): string;
  env?(node: NodePlan): Record<string, string>;
  onLine?(line: string): void;
}

export interface Cluster {
  nodes: NodePlan[];
  /** `host:port` of each node, comma-separated. */
  servers: string;
  /** Starts the nodes that are not running, and waits until JetStream is healthy on all. */
  start(): Promise<void>;
  /** The nodes that have turned JetStream off, or do not answer. */
  withoutJetStream(): Promise<string[]>;
  kill(name: string): Promise<void>;
  /** Every node stands still while `work` runs, as on a disk that hangs. */
  frozen(work: () => Promise<unknown>): Promise<void>;
  stop(): Promise<void>;
}

/** Below the ephemeral range, where no outgoing connection can take a port while its server is down. */
export async function quietPort(): Promise<number> {
  for (;;) {
    const probe = createServer().listen(10_000 + Math.floor(Math.random() * 20_000), "127.0.0.1");
    if (!(await once(probe, "listening").then(Boolean, () => false))) continue;
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), "close");
    if (!handedOut.has(port) && handedOut.add(port)) return port;
  }
}
const handedOut = new Set<number>();

function plainNode({ name, hosts, ports }: NodePlan, all: NodePlan[]): string {
  const routes = JSON.stringify(all.map((node) => `nats://${node.hosts.route}:${node.ports.route}`));
  return `server_name: ${name}
listen: "${hosts.client}:${ports.client}"
http: "${hosts.client}:${ports.monitor}"
cluster { name: local, listen: "${hosts.route}:${ports.route}", routes: ${routes} }
${JETSTREAM}`;
}

function isHealthy({ hosts, ports }: NodePlan, query = ""): Promise<boolean> {
  return fetch(`http://${hosts.client}:${ports.monitor}/healthz${query}`, {
    signal: AbortSignal.timeout(5000),
  }).then(
    ({ ok }) => ok,
    () => false,
  );
}

async function untilHealthy(node: NodePlan): Promise<void> {
  const deadline = Date.now() + 120_000;
  while (!(await isHealthy(node))) {
    if (Date.now() > deadline) throw new Error(`${node.name} did not become healthy`);
    await setTimeout(100);
  }
}

/** Gives a program that starts the server in the node's place. */
async function launcher(binary: string, folder: string, { enter }: NodePlan): Promise<string> {
  if (!enter) return binary;
  const words = [...enter, binary].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
  const script = join(folder, "launch");
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(script, `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o700 });
  return script;
}

/** Three nodes, on loopback unless they are placed, for tests and fault runs. None runs until `start`. */
export async function planCluster({
  folder,
  place,
  configure = plainNode,
  env,
  onLine,
}: ClusterOptions): Promise<Cluster> {
  const binary = await findNatsServer();
  const nodes: NodePlan[] = [];
  for (const name of NODE_NAMES)
    nodes.push({
      name,
      ...((await place?.(name)) ?? LOOPBACK),
      ports: { client: await quietPort(), route: await quietPort(), monitor: await quietPort() },
    });
  const running = new Map<string, ServerProcess>();

  return {
    nodes,
    servers: nodes.map(({ hosts, ports }) => `${hosts.client}:${ports.client}`).join(),
    async start(): Promise<void> {
      for (const node of nodes.filter(({ name }) => !running.has(name))) {
        const options = {
          binary: await launcher(binary, join(folder, node.name), node),
          folder: join(folder, node.name),
          configuration: configure(node, nodes),
          env: env?.(node),
        };
        const server = await runServer({ onLine, ...options });
        running.set(node.name, server);
        void server.ended.then(() => running.get(node.name) === server && running.delete(node.name));
      }
      await Promise.all(nodes.map(untilHealthy));
    },
    async withoutJetStream(): Promise<string[]> {
      const health = await Promise.all(nodes.map((node) => isHealthy(node, "?js-enabled-only=true")));
      return nodes.filter((_, index) => !health[index]).map(({ name }) => name);
    },
    async kill(name: string): Promise<void> {
      const server = running.get(name);
      if (!server || !running.delete(name)) return;
      process.kill(server.pid, "SIGKILL");
      await server.ended;
    },
    async frozen(work): Promise<void> {
      for (const { pid } of running.values()) process.kill(pid, "SIGSTOP");
      await work().finally(() => {
        for (const { pid } of running.values()) process.kill(pid, "SIGCONT");
      });
    },
    async stop(): Promise<void> {
      const servers = [...running.values()];
      running.clear();
      await Promise.all(servers.map((server) => server.stop()));
    },
  };
}
