import { setTimeout } from "node:timers/promises";
import { INBOX } from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import { until } from "../rig/process.ts";
import { Rig } from "../rig/rig.ts";
import { Dice } from "./dice.ts";
import { EXPORT_KILLS, FREEZE_EXPORT, SFTP_FAULTS } from "./faults/exports.ts";
import type { Fault, Stage } from "./faults/fault.ts";
import { OUTAGE } from "./faults/outage.ts";
import { BURST, FREEZE_PROFILES, KILLS } from "./faults/processes.ts";
import { STORAGE_FAULTS } from "./faults/storage.ts";
import { Outlet } from "./outlet.ts";
import { httpPartners, startChaosPartners } from "./partners.ts";
import { Shops } from "./shops.ts";
import { SERVICES, System } from "./system.ts";
import { SILENT_STORE, traffic } from "./traffic.ts";
import { Watch } from "./watch.ts";
import { Windows } from "./windows.ts";

export interface ChaosOptions {
  seed: string;
  /** At least this many: traffic goes on until the last fault is over. */
  events: number;
  rate: number;
  /** A run ends when the partners have got nothing more of what they are owed for this many seconds. */
  patience: number;
  short: boolean;
  /** Part of the names of the faults to run. */
  only: string;
  cartwire: string;
}

function chooseFaults({ seed, short, only }: ChaosOptions): Fault[] {
  const dice = new Dice(`faults ${seed}`);
  const some = (faults: Fault[], size: number): Fault[] =>
    short && !only ? dice.sample(faults, size) : faults;
  const faults = [
    ...some(KILLS, 2),
    ...some(EXPORT_KILLS, 2),
    ...some(SFTP_FAULTS, 1),
    ...some([FREEZE_EXPORT, FREEZE_PROFILES], 1),
    ...some(STORAGE_FAULTS, 2),
    BURST,
    OUTAGE,
  ].filter(({ name }) => name.includes(only));
  if (faults.length === 0) throw new Error(`No fault has "${only}" in its name.`);
  return dice.sample(faults, faults.length);
}

/** Waits until every partner has what has been accepted so far, and gives the seconds that this took. */
async function catchUp({ shops, watch, system }: Stage, patience: number): Promise<number> {
  const startedAt = Date.now();
  await system.ready(...SERVICES);
  let owed = [...shops.accepted];
  const shrinks = (): boolean => {
    const before = owed.length;
    owed = owed.filter((event) => watch.outlets.some((outlet) => outlet.lacks(event)));
    return owed.length < before;
  };
  while (owed.length > 0) await until("the partners to catch up", shrinks, patience * 1000);
  return Math.round((Date.now() - startedAt) / 1000);
}

/** The inbox must hold every webhook, even the versions that no partner needs. */
async function readInbox(broker: Broker): Promise<Outlet> {
  const inbox = new Outlet({ name: "inbox", takes: ({ store }) => store !== SILENT_STORE, promise: "every" });
  for await (const { data, subject } of readStream(broker, INBOX.name)) {
    if (subject.startsWith(`${INBOX.prefix}.${SILENT_STORE}.`) || subject.includes(".checkout.abandoned"))
      continue;
    const [, entity = "", version] = /"chaos":"([\w-]+)-v(\d)"/.exec(Buffer.from(data).toString()) ?? [];
    inbox.see({ entity, version: Number(version) });
  }
  return inbox;
}

async function judge({ system, shops, watch, partners, windows }: Stage): Promise<string[]> {
  const { accepted } = shops;
  const outlets = [await readInbox(system.broker), ...watch.outlets, ...watch.held()];
  const { cloud } = partners;
  console.log(
    `\n${shops.confirmed} events got a 2xx, in ${shops.deliveries} deliveries and after ${shops.refusals} failed tries. ${accepted.length - shops.confirmed} had no webhook.`,
  );
  for (const { terms, size } of outlets) console.log(`  ${terms.name}: ${size} entities`);
  console.log(`  order files: ${windows.closedAt.length} windows`);
  const fired = cloud.requests.filter(({ path }) => path.endsWith("/events")).length;
  console.log(
    `Calls that went out again, for want of an answer: ${watch.steady.repeats + watch.ailing.repeats} webhooks and ${fired - cloud.entries.length} journey entries.`,
  );
  return [
    ...system.fallen.map((name) => `${name} ended by itself`),
    ...outlets.flatMap((outlet) => outlet.findings(accepted)),
    ...(await windows.findings(accepted)),
    ...httpPartners(partners).flatMap(({ complaints }) => complaints),
  ];
}

/** Gives every broken promise that it found. */
export function runChaos(options: ChaosOptions): Promise<string[]> {
  const faults = chooseFaults(options);
  return Rig.run(async (rig) => {
    rig.command = options.cartwire;
    const partners = await startChaosPartners(rig);
    const system = await System.start(rig, partners.config);
    const shops = new Shops(
      {
        shopify: system.portsOf("shopify-gateway").port,
        others: system.portsOf("webhook-gateway").port,
      },
      partners.silent,
    );
    const [watch, windows] = [await rig.own(new Watch(partners)), new Windows(system.broker, partners)];
    const findings: string[] = [];
    const stage = { findings, system, partners, shops, watch, windows, short: options.short };
    console.log(
      `Seed ${options.seed}: ${SERVICES.length} services, three NATS nodes and ${system.mongo.name}.`,
    );

    let [faultsOver, goal] = [false, options.events];
    const isOver = (): boolean => faultsOver && shops.confirmed >= goal;
    const sending = shops.send(traffic(new Dice(`traffic ${options.seed}`), isOver), options.rate);
    let doing = "start";
    try {
      for (const { name, strike } of faults) {
        doing = name;
        await shops.next(options.rate);
        const remark = await strike(stage);
        console.log(
          `  ${name}${remark ? ` (${remark})` : ""}: caught up in ${await catchUp(stage, options.patience)} s`,
        );
      }
      [doing, faultsOver] = ["finish", true];
      await sending;
      await catchUp(stage, options.patience);
      await windows.close();
    } catch (error) {
      findings.push(`${doing}: ${(error as Error).message}`);
      // What is merely on its way, or held back by a fault that broke off, must not be reported as lost.
      for (const partner of httpPartners(partners)) partner.fault = undefined;
      [faultsOver, goal] = [true, 0];
      const ending = sending.then(() =>
        Promise.allSettled([windows.close(), catchUp(stage, options.patience)]),
      );
      await Promise.race([ending, setTimeout(30_000)]);
    }
    return [...findings, ...(await judge(stage))];
  });
}
