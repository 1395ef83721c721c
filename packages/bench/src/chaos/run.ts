import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { until } from "../rig/process.ts";
import { Rig } from "../rig/rig.ts";
import { Alerts } from "./alerts.ts";
import { Deltas } from "./deltas/deltas.ts";
import { Dice } from "./dice.ts";
import type { Fault, Stage } from "./faults/fault.ts";
import { judge } from "./judge.ts";
import { Disks, SHARED_DISK } from "./machine/disks.ts";
import { httpPartners, startChaosPartners } from "./partners.ts";
import { Shops } from "./shops.ts";
import type { Plan, RecordStore, System } from "./system.ts";
import { traffic } from "./traffic.ts";
import { Watch } from "./watch.ts";
import { Windows } from "./windows.ts";

export interface ChaosOptions {
  seed: string;
  /** At least this many: traffic goes on until the last fault is over. */
  events: number;
  rate: number;
  /** A run ends when the partners have got nothing more of what they are owed for this many seconds. */
  patience: number;
  brief: boolean;
  records: RecordStore;
  cartwire: string;
}

type Start<S> = (rig: Rig, plan: Plan) => Promise<S>;

const secondsSince = (time: number): number => Math.round((Date.now() - time) / 1000);

/** Waits until everybody has what they are owed so far, and gives the seconds that this took. */
async function catchUp(
  { shops, watch, system, deltas, alerts }: Stage<System>,
  patience: number,
): Promise<number> {
  const startedAt = Date.now();
  await system.allReady();
  const events = shops.accepted.map((event) => () => !watch.outlets.some((outlet) => outlet.lacks(event)));
  for (let [whom, debts] of Object.entries({
    partners: events,
    deltas: deltas.debts,
    alerts: alerts.debts,
  })) {
    const shrinks = (): boolean => {
      const before = debts.length;
      debts = debts.filter((isPaid) => !isPaid());
      return debts.length < before;
    };
    while (debts.length > 0) await until(`the ${whom} to catch up`, shrinks, patience * 1000);
  }
  return secondsSince(startedAt);
}

async function setStage<S extends System>(
  rig: Rig,
  start: Start<S>,
  needs: Plan["needs"],
  { seed, records, brief, cartwire }: ChaosOptions,
): Promise<Stage<S>> {
  rig.command = cartwire;
  rig.env.TMPDIR = rig.folder;
  const disks = new Disks(rig, needs.has("disk"));
  const deltaFolder = join(await disks.folder(SHARED_DISK), "deltas");
  const partners = await startChaosPartners(rig, deltaFolder);
  const system = await start(rig, { config: partners.config, records, needs, disks });
  const alerts = new Alerts(partners.mailbox.mails);
  return {
    system,
    disks,
    partners,
    alerts,
    shops: new Shops(system.gateways, partners.silent),
    watch: await rig.own(new Watch(partners)),
    windows: new Windows(system, partners),
    deltas: await rig.own(new Deltas(system, deltaFolder, alerts, new Dice(`deltas ${seed}`))),
    brief,
    inboxMayDrop: 0,
    findings: [],
  };
}

/** Plays the faults on one system, and gives every broken promise that it found. */
export function runChaos<S extends System>(
  start: Start<S>,
  faults: Fault<S>[],
  options: ChaosOptions,
): Promise<string[]> {
  return Rig.run(async (rig) => {
    const stage = await setStage(rig, start, new Set(faults.flatMap(({ needs }) => needs ?? [])), options);
    const { system, partners, shops, windows, deltas, findings } = stage;
    console.log(`\nSeed ${options.seed}, records in ${options.records}: ${system.description}.`);

    let [faultsOver, goal] = [false, options.events];
    const isOver = (): boolean => faultsOver && shops.confirmed >= goal;
    const sending = shops.send(traffic(new Dice(`traffic ${options.seed}`), isOver), options.rate);
    let doing = "start";
    try {
      for (const { name, strike } of faults) {
        doing = name;
        await shops.next(options.rate);
        const struckAt = Date.now();
        const remark = await strike(stage);
        const what = `${name}${remark ? ` (${remark})` : ""}: took ${secondsSince(struckAt)} s`;
        console.log(`  ${what}, caught up in ${await catchUp(stage, options.patience)} s`);
      }
      [doing, faultsOver] = ["finish", true];
      await sending;
      deltas.makeNoMore();
      await catchUp(stage, options.patience);
      await windows.close();
      // A delta that was held back until now has its own debts.
      await catchUp(stage, options.patience);
    } catch (error) {
      findings.push(`${doing}: ${(error as Error).message}`);
      // What is merely on its way, or held back by a fault that broke off, must not be reported as lost.
      for (const partner of httpPartners(partners)) partner.fault = undefined;
      [faultsOver, goal] = [true, 0];
      deltas.makeNoMore();
      const ending = sending.then(() =>
        Promise.allSettled([windows.close(), catchUp(stage, options.patience)]),
      );
      await Promise.race([ending, setTimeout(120_000, undefined, { ref: false })]);
    }
    shops.giveUp();
    return [...findings, ...(await judge(stage).catch((error: Error) => [`judging: ${error.message}`]))];
  });
}
