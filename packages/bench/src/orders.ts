import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { HOUR, isoTime, stagedOrdersStream } from "@cartwire/contracts";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { type Broker, runJob } from "@cartwire/runtime";
import { newPgpKeys, readOrderIds, startSftp } from "@cartwire/sandbox";
import { target } from "./measure.ts";
import { sendOrders } from "./rig/load.ts";
import { until } from "./rig/process.ts";
import { Rig, storeOf } from "./rig/rig.ts";

const LINES = 5;

/** Leaves `count` orders waiting, with only the gateway having run. Gives a reader of the uploaded file's order ids. */
async function pileUp(
  rig: Rig,
  count: number,
): Promise<{ broker: Broker; exportedRows(): Promise<string[]> }> {
  const [keys, sftp] = [await newPgpKeys(), await rig.own(startSftp(join(rig.folder, "sftp")))];
  await rig.startNats();
  const broker = await rig.connect();
  const cutoffUtc = isoTime(Date.now() + 12 * HOUR).slice(11, 16);
  await rig.configure(broker, {
    stores: [storeOf("s0")],
    destinations: [
      {
        id: "file",
        type: "cdp-order-file",
        cutoffUtc,
        pgpPublicKey: keys.publicKey,
        sftp: { ...sftp.login, directory: "in" },
      },
    ],
    routes: [{ events: ["order.*"], to: "file" }],
  });
  const gateway = await rig.cartwire("serve", "shopify-gateway");
  await sendOrders({ port: gateway.port, first: 1, count });
  await gateway.process.stop();
  return { broker, exportedRows: () => readOrderIds(join(rig.folder, "sftp/in"), keys.privateKey) };
}

async function staged(broker: Broker): Promise<number> {
  return (await broker.streamInfo(stagedOrdersStream("file")))?.state.messages ?? 0;
}

export function benchBacklog(): Promise<boolean> {
  const count = 100_000;
  console.log(`\nDraining ${count} waiting orders through the router and the order adapter, by fifths`);
  return Rig.run(async (rig) => {
    const { broker } = await pileUp(rig, count);
    const services = [
      await rig.cartwire("serve", "cdp-order-adapter"),
      await rig.cartwire("serve", "router"),
    ];
    const [rates, sizes]: [number[], number[]] = [[], []];
    for (let fifth = 1; fifth <= 5; fifth++) {
      const startedAt = performance.now();
      await until(
        "the backlog",
        () => setTimeout(200).then(async () => (await staged(broker)) >= (fifth * count) / 5),
        900_000,
      );
      rates.push(Math.round((200 * count) / (performance.now() - startedAt)));
      sizes.push(services.reduce((sum, { process }) => sum + process.megabytes("VmRSS"), 0));
    }
    return [
      target(
        "no fifth below 75% of the first's rate",
        `${rates.join(", ")}/s`,
        Math.min(...rates) >= 0.75 * (rates[0] ?? 0),
      ),
      target(
        "memory within 20% of the first fifth's",
        `${sizes.join(", ")} MB`,
        Math.max(...sizes) <= 1.2 * (sizes[0] ?? 0),
      ),
    ].every(Boolean);
  });
}

function exportOnce(count: number): Promise<{ seconds: number; peakMb: number }> {
  return Rig.run(async (rig) => {
    const { broker, exportedRows } = await pileUp(rig, count);
    const stagers = [await rig.cartwire("serve", "cdp-order-adapter"), await rig.cartwire("serve", "router")];
    await until(
      "staging",
      () => setTimeout(500).then(async () => (await staged(broker)) === count),
      1_800_000,
    );
    for (const { process } of stagers) await process.stop();

    const adapter = await rig.cartwire("serve", "cdp-order-adapter");
    const startedAt = performance.now();
    const [result] = await runJob(broker, EXPORT_JOB, { action: "run" });
    const measured = {
      seconds: (performance.now() - startedAt) / 1000,
      peakMb: adapter.process.megabytes("VmHWM"),
    };
    const rows = await exportedRows();
    if (rows.length !== count * LINES || new Set(rows).size !== count)
      throw new Error(`the file has ${rows.length} rows; ${result?.error}`);
    console.log(`  ${count} orders: ${measured.seconds.toFixed(1)} s, ${measured.peakMb} MB`);
    return measured;
  });
}

export async function benchExport(): Promise<boolean> {
  console.log(`\nExporting orders of ${LINES} lines: build, encrypt, upload and settle`);
  const [small, large] = [await exportOnce(20_000), await exportOnce(200_000)];
  const ratio = large.seconds / small.seconds;
  return [
    target("ten times the orders in at most 12 times as long", `${ratio.toFixed(1)} times`, ratio <= 12),
    target(
      "under 300 MB",
      `${small.peakMb} and ${large.peakMb} MB`,
      Math.max(small.peakMb, large.peakMb) < 300,
    ),
  ].every(Boolean);
}
