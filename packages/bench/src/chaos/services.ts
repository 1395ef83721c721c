import { readdirSync } from "node:fs";
import { join } from "node:path";
import { INBOX } from "@cartwire/contracts";
import { type Cluster, NODE_NAMES, planCluster } from "@cartwire/embedded-nats";
import type { Broker } from "@cartwire/runtime";
import type { Mongo, MongoReplicaSet } from "@cartwire/sandbox";
import { answers, type Process, until } from "../rig/process.ts";
import { freePorts, type Ports, type Rig } from "../rig/rig.ts";
import { Network } from "./machine/network.ts";
import { startRunMongo } from "./mongo.ts";
import { type Plan, type RecordStore, type System, TIMINGS } from "./system.ts";

export const SERVICES = readdirSync(new URL("../../../services", import.meta.url));

/** Each service in a process of its own, on three NATS nodes and MongoDB. */
export class Services implements System {
  private readonly processes = new Map<string, Process>();

  private constructor(
    readonly rig: Rig,
    readonly cluster: Cluster,
    readonly network: Network | undefined,
    readonly mongo: Mongo | MongoReplicaSet,
    readonly records: RecordStore,
    readonly broker: Broker,
    private readonly ports: Map<string, Ports>,
  ) {}

  static async start(rig: Rig, plan: Plan): Promise<Services> {
    const network = plan.needs.has("network")
      ? await rig.own(Network.make(join(rig.folder, "network")))
      : undefined;
    const place = network && ((node: string) => network.place(node));
    for (const node of NODE_NAMES) await plan.disks.folder(node);
    const cluster = await rig.own(planCluster({ folder: rig.folder, place, onLine: rig.logTo("nats") }));
    const [mongo] = await Promise.all([startRunMongo(rig, plan), cluster.start()]);
    Object.assign(rig.env, { ...TIMINGS, NATS_URL: cluster.servers, CARTWIRE_REPLICAS: "3" });
    const broker = await rig.connect();
    // Nodes call themselves healthy a moment before their leader counts them as online.
    const isTooSoon = (error: Error): false => {
      if (!error.message.includes("no suitable peers")) throw error;
      return false;
    };
    await until("three peers", () => rig.configure(broker, plan.config).then(() => true, isTooSoon));
    const ports = new Map<string, Ports>();
    for (const name of SERVICES) ports.set(name, await freePorts());
    const services = new Services(rig, cluster, network, mongo, plan.records, broker, ports);
    await services.start(...SERVICES);
    return services;
  }

  get description(): string {
    return `${SERVICES.length} services, three NATS nodes and ${this.mongo.name}`;
  }

  get gateways(): System["gateways"] {
    return { shopify: this.portsOf("shopify-gateway").port, others: this.portsOf("webhook-gateway").port };
  }

  get fallen(): string[] {
    return [...this.processes].flatMap(([name, process]) => (process.isAlive ? [] : [name]));
  }

  portsOf(name: string): Ports {
    return this.ports.get(name) as Ports;
  }

  launch(name: string): void {
    this.processes.set(name, this.rig.launch(["serve", name], this.portsOf(name)));
  }

  /** Resolves when they are ready. */
  async start(...names: string[]): Promise<void> {
    for (const name of names) this.launch(name);
    await this.ready(...names);
  }

  allReady(): Promise<void> {
    return this.ready(...SERVICES);
  }

  async ready(...names: string[]): Promise<void> {
    for (const name of names) {
      const isReady = (): Promise<boolean> => {
        if (this.fallen.includes(name)) throw new Error(`${name} has ended by itself`);
        return answers(`http://127.0.0.1:${this.portsOf(name).adminPort}/readyz`);
      };
      await until(`${name} to be ready`, isReady, 300_000);
    }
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

  /** Waits out an election. */
  async inboxLeader(): Promise<string> {
    let leader = "";
    await until("the inbox to have a leader", async () => {
      leader = (await this.broker.streamInfo(INBOX).catch(() => undefined))?.cluster?.leader ?? "";
      return leader;
    });
    return leader;
  }

  async killNats(): Promise<void> {
    await Promise.all(this.cluster.nodes.map(({ name }) => this.cluster.kill(name)));
  }
}
