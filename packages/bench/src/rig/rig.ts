import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { Config, readSettings } from "@cartwire/contracts";
import { findNatsServer, quietPort, startEmbeddedNats } from "@cartwire/embedded-nats";
import { Broker, connectToNats, openCatalogs, openKeyring, saveConfig } from "@cartwire/runtime";
import { CARTWIRE } from "../measure.ts";
import { answers, cpuMsOf, Process, until } from "./process.ts";

export const SECRET = "a secret for measuring";

export function storeOf(id: string): object {
  const codes = {
    brandOrgCode: "ACM",
    marketCode: "FRA",
    languageCode: "FRE",
    vendor: "Acme",
    orderFilePrefix: id,
  };
  const sources = { txnSourceCode: "TXN", customerAccountSource: "CUST", shippingAccountSource: "SHIP" };
  return { id, domain: `${id}.myshopify.com`, webhookSecrets: [SECRET], ...codes, ...sources };
}

export interface Ports {
  port: number;
  adminPort: number;
}

/** A scratch folder, and everything that has been started on it. */
export class Rig {
  readonly folder = mkdtempSync(join(tmpdir(), "cartwire-rig-"));
  readonly env: Record<string, string> = {
    CARTWIRE_HOST: "127.0.0.1",
    CARTWIRE_SECRET_KEY: randomBytes(32).toString("hex"),
    CARTWIRE_ADMIN_TOKEN: randomBytes(16).toString("hex"),
  };
  command = CARTWIRE;
  natsPid?: number;
  private readonly children: { child: Process; isNode: boolean }[] = [];
  private stopNats?: () => Promise<void>;
  private readonly closers: (() => unknown)[] = [];

  static async run<T>(work: (rig: Rig) => Promise<T>): Promise<T> {
    const rig = new Rig();
    try {
      return await work(rig);
    } finally {
      for (const close of rig.closers.reverse()) await close();
      if (process.env.KEEP_LOGS) console.log(`The logs are in ${rig.folder}`);
      else rmSync(rig.folder, { recursive: true, force: true });
    }
  }

  async own<T extends { stop(): unknown }>(starting: T | Promise<T>): Promise<T> {
    const thing = await starting;
    this.closers.push(() => thing.stop());
    return thing;
  }

  async startNats(): Promise<void> {
    const nats = await this.own(startEmbeddedNats({ folder: join(this.folder, "nats") }));
    this.env.NATS_URL = nats.url;
    this.natsPid = nats.pid;
    this.stopNats = nats.stop;
  }

  /** For filling what is not measured: a server on the same folder that does not wait for the disk, and ends after it. */
  async withoutSync(fill: (broker: Broker) => Promise<void>): Promise<void> {
    await this.stopNats?.();
    const { port, adminPort } = await freePorts();
    const flags = `-js -a 127.0.0.1 -p ${port} -m ${adminPort} -sd`.split(" ");
    const server = this.spawn(await findNatsServer(), [...flags, join(this.folder, "nats")]);
    await until("nats-server", () => answers(`http://127.0.0.1:${adminPort}/healthz`));
    this.env.NATS_URL = `nats://127.0.0.1:${port}`;
    const broker = await this.connect();
    await fill(broker);
    await broker.close();
    await server.stop();
  }

  async connect(): Promise<Broker> {
    const broker = await Broker.over(
      await connectToNats(this.env.NATS_URL ?? "", "rig"),
      readSettings(this.env),
      "command",
    );
    this.closers.push(() => broker.close());
    return broker;
  }

  async configure(broker: Broker, config: object): Promise<void> {
    const settings = readSettings(this.env);
    const catalogs = await openCatalogs(broker, settings);
    await saveConfig(broker, catalogs, await openKeyring(broker, settings), Config.parse(config)).finally(
      () => catalogs.main.close(),
    );
  }

  /** Through the command, which may be of another release than this code. */
  async apply(config: object): Promise<void> {
    const file = join(this.folder, "cartwire.yaml");
    writeFileSync(file, JSON.stringify(config));
    await promisify(execFile)(process.execPath, [this.command, "config", "apply", file], { env: this.env });
  }

  logTo(name: string): (line: string) => void {
    return (line) => appendFileSync(join(this.folder, `${name}.log`), `${line}\n`);
  }

  spawn(
    command: string,
    args: string[],
    env: Record<string, string> = {},
    name = basename(command),
  ): Process {
    const child = new Process(command, args, join(this.folder, `${name}.log`), env);
    this.closers.push(() => child.stop("SIGKILL"));
    this.children.push({ child, isNode: command === process.execPath });
    return child;
  }

  /** Of the Node processes that it has started, and of NATS or Redis. */
  cpuMs(): { node: number; broker: number } {
    const of = (node: boolean): number =>
      this.children.reduce((sum, { child, isNode }) => sum + (isNode === node ? child.cpuMs : 0), 0);
    return { node: of(true), broker: of(false) + (this.natsPid ? cpuMsOf(this.natsPid) : 0) };
  }

  /** `PROFILE=DIR` leaves a CPU profile of each there. */
  launch(args: string[], { port, adminPort }: Ports): Process {
    const flags = process.env.PROFILE ? ["--cpu-prof", `--cpu-prof-dir=${process.env.PROFILE}`] : [];
    const env = { ...this.env, CARTWIRE_PORT: `${port}`, CARTWIRE_ADMIN_PORT: `${adminPort}` };
    return this.spawn(
      process.execPath,
      [...flags, this.command, ...args],
      env,
      args[0] === "serve" ? args[1] : args[0],
    );
  }

  /** Resolves when it is ready. */
  async cartwire(...args: string[]): Promise<Ports & { process: Process }> {
    const ports = await freePorts();
    const child = await this.own(this.launch(args, ports));
    await until(`cartwire ${args.join(" ")}`, () => answers(`http://127.0.0.1:${ports.adminPort}/readyz`));
    return { ...ports, process: child };
  }
}

export async function freePorts(): Promise<Ports> {
  return { port: await quietPort(), adminPort: await quietPort() };
}
