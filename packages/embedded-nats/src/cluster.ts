import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findNatsServer } from "./binary.ts";
import { runServer, type ServerProcess } from "./process.ts";
import { JETSTREAM } from "./server.ts";

export interface NodePlan {
  name: string;
  ports: { client: number; route: number; monitor: number };
}

export interface ClusterOptions {
  folder: string;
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

function plainNode({ name, ports }: NodePlan, all: NodePlan[]): string {
  const routes = JSON.stringify(all.map((node) => `nats://127.0.0.1:${node.ports.route}`));
  return `server_name: ${name}
listen: "127.0.0.1:${ports.client}"
http: "127.0.0.1:${ports.monitor}"
cluster { name: local, listen: "127.0.0.1:${ports.route}", routes: ${routes} }
${JETSTREAM}`;
}

async function untilHealthy({ name, ports }: NodePlan): Promise<void> {
  const deadline = Date.now() + 120_000;
  const ask = (): Promise<boolean> =>
    fetch(`http://127.0.0.1:${ports.monitor}/healthz`).then(
      ({ ok }) => ok,
      () => false,
    );
  while (!(await ask())) {
    if (Date.now() > deadline) throw new Error(`${name} did not become healthy`);
    await setTimeout(100);
  }
}

/** Three nodes on loopback, for tests and fault runs. None runs until `start`. */
export async function planCluster({
  folder,
  configure = plainNode,
  env,
  onLine,
}: ClusterOptions): Promise<Cluster> {
  const binary = await findNatsServer();
  const nodes: NodePlan[] = [];
  for (const name of ["nats-0", "nats-1", "nats-2"])
    nodes.push({
      name,
      ports: { client: await quietPort(), route: await quietPort(), monitor: await quietPort() },
    });
  const running = new Map<string, ServerProcess>();

  return {
    nodes,
    servers: nodes.map(({ ports }) => `127.0.0.1:${ports.client}`).join(),
    async start(): Promise<void> {
      for (const node of nodes.filter(({ name }) => !running.has(name))) {
        const options = {
          folder: join(folder, node.name),
          configuration: configure(node, nodes),
          env: env?.(node),
        };
        running.set(node.name, await runServer({ binary, onLine, ...options }));
      }
      await Promise.all(nodes.map(untilHealthy));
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
