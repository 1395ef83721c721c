import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { HOUR, isoTime, stagedOrdersStream } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";
import { newPgpKeys, readOrderIds, startSftp } from "@cartwire/sandbox";
import { target } from "./measure.ts";
import { type Load, sendOrders } from "./rig/load.ts";
import { until } from "./rig/process.ts";
import { Rig, storeOf } from "./rig/rig.ts";

export const LINES = 5;

/** Leaves orders waiting, with only the gateway having run. Gives a reader of the uploaded file's order ids. */
export async function pileUp(
  rig: Rig,
  orders: Pick<Load, "first" | "count">,
): Promise<{ broker: Broker; exportedRows(): Promise<string[]> }> {
  const [keys, sftp] = [await newPgpKeys(), await rig.own(startSftp(join(rig.folder, "sftp")))];
  await rig.startNats();
  const broker = await rig.connect();
  const cutoffUtc = isoTime(Date.now() + 12 * HOUR).slice(11, 16);
  await rig.apply({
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
  await sendOrders({ port: gateway.port, ...orders });
  await gateway.process.stop();
  return { broker, exportedRows: () => readOrderIds(join(rig.folder, "sftp/in"), keys.privateKey) };
}

export async function staged(broker: Broker): Promise<number> {
  return (await broker.streamInfo(stagedOrdersStream("file")))?.state.messages ?? 0;
}

export function benchBacklog(): Promise<boolean> {
  const count = 100_000;
  console.log(`\nDraining ${count} waiting orders through the router and the order adapter, by fifths`);
  return Rig.run(async (rig) => {
    const { broker } = await pileUp(rig, { first: 1, count });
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
