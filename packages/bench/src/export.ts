import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { decodeFrame, digestOf, stagedOrdersStream, Tracking } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";
import { CARTWIRE, interleaved, median, target } from "./measure.ts";
import { LINES, pileUp, staged } from "./orders.ts";
import { until } from "./rig/process.ts";
import { RELEASE, releasedCommand } from "./rig/release.ts";
import { Rig } from "./rig/rig.ts";

const FIRST_ID = 5_000_000_000_000;
const IN_FLIGHT = 256;

interface Exported {
  /** Until the file and its checksum are on the server, and until the command has ended. */
  seconds: number;
  settledSeconds: number;
  peakMb: number;
}

/** Staging is not what is measured, so the one order that the adapter has staged is copied under other ids. */
async function multiply(broker: Broker, count: number): Promise<void> {
  const stream = stagedOrdersStream("file");
  await broker.manager.streams.update(stream.name, { max_bytes: stream.limits(broker.settings).maxBytes });
  const model = await broker.manager.streams.getMessage(stream.name, { seq: 1 });
  if (!model) throw new Error("no order was staged");
  const { eventId } = decodeFrame(Tracking, model.data).head;
  const text = model.string();
  for (let first = 1; first < count; first += IN_FLIGHT) {
    const ids = Array.from(
      { length: Math.min(IN_FLIGHT, count - first) },
      (_, n) => `${FIRST_ID + first + n}`,
    );
    const copies = ids.map((id) => text.replaceAll(`${FIRST_ID}`, id).replaceAll(eventId, digestOf(id)));
    await Promise.all(copies.map((copy) => broker.client.publish(model.subject, copy, { timeout: 60_000 })));
  }
}

function exportOnce(command: string, count: number): Promise<Exported> {
  return Rig.run(async (rig) => {
    rig.command = command;
    const { broker, exportedRows } = await pileUp(rig, { first: FIRST_ID, count: 1 });
    const stagers = [await rig.cartwire("serve", "cdp-order-adapter"), await rig.cartwire("serve", "router")];
    await until("staging", async () => (await staged(broker)) === 1);
    for (const { process } of stagers) await process.stop();
    await rig.withoutSync((unsynced) => multiply(unsynced, count));
    await rig.startNats();

    const adapter = await rig.cartwire("serve", "cdp-order-adapter");
    const [folder, startedAt] = [join(rig.folder, "sftp/in"), performance.now()];
    const run = rig.spawn(process.execPath, [command, "export", "run"], rig.env, "export");
    const isThere = (): boolean =>
      existsSync(folder) && readdirSync(folder).some((name) => name.endsWith(".md5"));
    await until("the file", () => isThere() || !run.isAlive, 1_800_000);
    const seconds = (performance.now() - startedAt) / 1000;
    await until("the end of the export", () => !run.isAlive, 1_800_000);
    const settledSeconds = (performance.now() - startedAt) / 1000;
    const peakMb = adapter.process.megabytes("VmHWM");
    const rows = await exportedRows();
    if (rows.length !== count * LINES || new Set(rows).size !== count)
      throw new Error(`the file has ${rows.length} rows`);
    return { seconds, settledSeconds, peakMb };
  });
}

async function compare(count: number): Promise<boolean> {
  const runs = await interleaved(
    { cartwire: () => exportOnce(CARTWIRE, count), [RELEASE]: () => exportOnce(releasedCommand(), count) },
    count > 50_000 ? 1 : undefined,
  );
  const [ours, theirs] = Object.entries(runs).map(([name, results]): Exported => {
    const of = (field: keyof Exported): number => median(results.map((one) => one[field]));
    const [seconds, settledSeconds, peakMb] = [of("seconds"), of("settledSeconds"), of("peakMb")];
    console.log(
      `  ${name}, ${count} orders: ${seconds.toFixed(1)} s, settled after ${settledSeconds.toFixed(1)} s, ${peakMb} MB`,
    );
    return { seconds, settledSeconds, peakMb };
  }) as [Exported, Exported];
  const ratio = theirs.seconds / ours.seconds;
  return [
    target(`3 times as fast as ${RELEASE}`, `${ratio.toFixed(1)} times`, ratio >= 3),
    target("under 200 MB", `${ours.peakMb} MB`, ours.peakMb < 200),
  ].every(Boolean);
}

/** `ORDERS` sets the sizes, with commas between them. */
export async function benchExport(): Promise<boolean> {
  console.log(`\nFrom \`export run\` until the file is on the server, for orders of ${LINES} lines`);
  const met: boolean[] = [];
  for (const count of (process.env.ORDERS ?? "20000,200000").split(","))
    met.push(await compare(Number(count)));
  return met.every(Boolean);
}
