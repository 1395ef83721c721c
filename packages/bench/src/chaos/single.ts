import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { readSettings } from "@cartwire/contracts";
import { Broker, connectToNats } from "@cartwire/runtime";
import type { Mongo } from "@cartwire/sandbox";
import { answers, type Process, until } from "../rig/process.ts";
import { freePorts, type Ports, type Rig } from "../rig/rig.ts";
import { startRunMongo } from "./mongo.ts";
import { type Plan, type System, TIMINGS } from "./system.ts";

export const SINGLE_DISK = "up";

/** `cartwire up`: every service in one process, on its embedded NATS. */
export class Single implements System {
  broker!: Broker;
  process!: Process;

  private constructor(
    private readonly rig: Rig,
    private readonly data: string,
    private readonly ports: Ports,
    /** Only if it holds the records. */
    readonly mongo?: Mongo,
  ) {}

  static async start(rig: Rig, plan: Plan): Promise<Single> {
    Object.assign(rig.env, TIMINGS);
    const mongo = plan.records === "mongodb" ? await startRunMongo(rig, plan) : undefined;
    const single = new Single(
      rig,
      join(await plan.disks.folder(SINGLE_DISK), "data"),
      await freePorts(),
      mongo,
    );
    await rig.own({ stop: () => single.broker?.close() });
    await single.start(plan.config);
    return single;
  }

  get description(): string {
    return `\`cartwire up\` on its embedded NATS${this.mongo ? ` and ${this.mongo.name}` : ""}`;
  }

  get gateways(): System["gateways"] {
    return { shopify: this.ports.port, others: this.ports.port };
  }

  get fallen(): string[] {
    return this.process.isAlive ? [] : ["cartwire up"];
  }

  private get readyUrl(): string {
    return `http://127.0.0.1:${this.ports.adminPort}/readyz`;
  }

  /** Its NATS has another address after each start, so the run connects anew. */
  async start(config?: object): Promise<void> {
    await this.broker?.connection.close();
    this.process = this.rig.launch(["up", "--data", this.data], this.ports);
    await this.until("to listen", () => answers(this.readyUrl.replace("readyz", "healthz")));
    const { NATS_URL } = JSON.parse(await readFile(join(this.data, "connection.json"), "utf8"));
    this.broker = await Broker.over(
      await connectToNats(NATS_URL, "rig"),
      readSettings(this.rig.env),
      "command",
    );
    if (config) await this.rig.configure(this.broker, config);
    await this.allReady();
  }

  allReady(): Promise<void> {
    return this.until("to be ready", () => answers(this.readyUrl));
  }

  async isUnreadyFor(reason: RegExp): Promise<boolean> {
    const response = await fetch(this.readyUrl);
    return reason.test(await response.text()) && !response.ok;
  }

  private until(what: string, isSo: () => Promise<boolean>): Promise<void> {
    return until(`cartwire up ${what}`, () => {
      if (!this.process.isAlive) throw new Error("cartwire up has ended by itself");
      return isSo();
    });
  }
}
