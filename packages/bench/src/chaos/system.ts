import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Cluster, planCluster, quietPort } from "@cartwire/embedded-nats";
import type { Broker } from "@cartwire/runtime";
import { type Mongo, startMongo } from "@cartwire/sandbox";
import { answers, type Process, until } from "../rig/process.ts";
import { freePorts, type Ports, type Rig } from "../rig/rig.ts";

export const SERVICES = readdirSync(new URL("../../../services", import.meta.url));
export const LEASE_MS = 4000;

/** Each service in a process of its own, on three NATS nodes and MongoDB. */
export class System {
  private readonly processes = new Map<string, Process>();

  private constructor(
    readonly rig: Rig,
    readonly cluster: Cluster,
    readonly mongo: Mongo,
    /** For causing faults and reading the inbox. No count of the product's own is believed. */
    readonly broker: Broker,
    private readonly ports: Map<string, Ports>,
  ) {}

  static async start(rig: Rig, config: object): Promise<System> {
    const cluster = await rig.own(planCluster({ folder: rig.folder, onLine: rig.logTo("nats") }));
    const [mongo] = await Promise.all([
      rig.own(startMongo(join(rig.folder, "mongodb"), await quietPort())),
      cluster.start(),
    ]);
    Object.assign(rig.env, {
      NATS_URL: cluster.servers,
      MONGODB_URL: mongo.url,
      CARTWIRE_REPLICAS: "3",
      CARTWIRE_RETRY_MS: "200",
      CARTWIRE_ACK_WAIT_MS: "5000",
      CARTWIRE_LEASE_MS: `${LEASE_MS}`,
    });
    const broker = await rig.connect();
    await rig.configure(broker, config);
    const ports = new Map<string, Ports>();
    for (const name of SERVICES) ports.set(name, await freePorts());
    const system = new System(rig, cluster, mongo, broker, ports);
    await system.start(...SERVICES);
    return system;
  }

  /** Services that have ended without being killed. */
  get fallen(): string[] {
    return [...this.processes].flatMap(([name, process]) => (process.isAlive ? [] : [name]));
  }

  portsOf(name: string): Ports {
    return this.ports.get(name) as Ports;
  }

  /** Resolves when they are ready. */
  async start(...names: string[]): Promise<void> {
    for (const name of names) this.processes.set(name, this.rig.launch(["serve", name], this.portsOf(name)));
    await this.ready(...names);
  }

  async ready(...names: string[]): Promise<void> {
    for (const name of names)
      await until(
        `${name} to be ready`,
        () => answers(`http://127.0.0.1:${this.portsOf(name).adminPort}/readyz`),
        300_000,
      );
  }

  async kill(name: string): Promise<void> {
    const process = this.processes.get(name);
    if (!process?.isAlive) throw new Error(`${name} has ended by itself`);
    this.processes.delete(name);
    await process.stop("SIGKILL");
  }

  signal(name: string, signal: "SIGSTOP" | "SIGCONT"): void {
    this.processes.get(name)?.signal(signal);
  }

  async killNats(): Promise<void> {
    await Promise.all(this.cluster.nodes.map(({ name }) => this.cluster.kill(name)));
  }
}
