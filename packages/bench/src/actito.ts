import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { encodeFrame, stagedOrdersStream } from "@cartwire/contracts";
import { type Broker, restoreStream, saveStream } from "@cartwire/runtime";
import { type SandboxActito, startActito, startSftp } from "@cartwire/sandbox";
import { target } from "./measure.ts";
import { sendOrders } from "./rig/load.ts";
import { until } from "./rig/process.ts";
import { Rig, storeOf } from "./rig/rig.ts";

/** The most that a batch takes. `EVENTS` makes a smaller one. */
const FULL = 200_000;
const EVENTS = Number(process.env.EVENTS ?? FULL);
/** The batch then ends at its limit on rows, which is what its memory follows. */
const LINES = 3;
const STAGED = stagedOrdersStream("actito");
const CURSOR = "$KV.actito_batches.actito";

type Row = Record<string, string>;
const noise = (characters: number): string => randomBytes(characters / 2).toString("hex");

/** Copies of one order as the adapter has staged it, each with its own buyer and text that zips badly. */
async function stageOrders(broker: Broker): Promise<void> {
  const staged = await broker.manager.streams.getMessage(STAGED.name, { seq: 1 });
  const bytes = Buffer.from(staged?.data ?? []);
  const head = JSON.parse(bytes.toString("utf8", 0, bytes.indexOf("\n")));
  const body = bytes.subarray(bytes.indexOf("\n") + 1);
  const [[, order], [, line]]: [[string, Row], [string, Row]] = head.change.records;

  function frameOf(id: number): Buffer {
    const own = { emailAddress: `${noise(8)}.${id}@example.com`, orderId: String(5_000_000_000_000 + id) };
    const lines = Array.from({ length: LINES }, (_, index) => [
      "orderLines",
      { ...line, ...own, orderDetailId: `${own.orderId}-${index}`, name: noise(96) },
    ]);
    const profile = { ...head.change.profile, emailAddress: own.emailAddress, addressStreet: noise(32) };
    const change = { ...head.change, profile, records: [["orders", { ...order, ...own }], ...lines] };
    return encodeFrame({ ...head, eventId: noise(32), entityId: own.orderId, change }, body);
  }
  await broker.manager.streams.purge(STAGED.name);
  let next = 0;
  const writer = async (): Promise<void> => {
    while (next < EVENTS)
      await broker.publish(STAGED, "s0", frameOf(++next), { id: noise(16), timeoutMs: 60_000 });
  };
  await Promise.all(Array.from({ length: 64 }, writer));
}

/** Runs one batch in an adapter of its own. Gives its peak and the number of orders that it took. */
async function runBatch(rig: Rig, broker: Broker, mode: string): Promise<{ peakMb: number; orders: number }> {
  // Anything less than a full batch would wait ten minutes for more.
  const open = EVENTS < FULL ? { throughSeq: EVENTS + 1, executions: {} } : undefined;
  await broker.client.publish(CURSOR, JSON.stringify({ doneThrough: 1, notBefore: 0, uploads: {}, open }));
  const startedAt = performance.now();
  const adapter = (await rig.cartwire("serve", "actito-adapter")).process;
  const left = async (): Promise<number> =>
    (await broker.streamInfo(STAGED).catch(() => undefined))?.state.messages ?? EVENTS;
  await until("the batch", () => setTimeout(500).then(async () => (await left()) < EVENTS), 1_800_000);
  const [peakMb, orders] = [adapter.megabytes("VmHWM"), EVENTS - (await left())];
  console.log(
    `  ${mode}: ${orders} orders in ${((performance.now() - startedAt) / 1000).toFixed(0)} s, ${peakMb} MB`,
  );
  await adapter.stop();
  return { peakMb, orders };
}

function expectRows({ tables }: SandboxActito, expected: Record<string, number>): void {
  for (const [table, count] of Object.entries(expected))
    if (tables.rows[table]?.size !== count)
      throw new Error(`the table ${table} has ${tables.rows[table]?.size} rows, and should have ${count}`);
}

export function benchActito(): Promise<boolean> {
  console.log(
    `\nThe largest Actito batch, from ${EVENTS} orders of ${LINES} lines, with maxFileMb at its most`,
  );
  return Rig.run(async (rig) => {
    const [actito, sftp] = [await rig.own(startActito()), await rig.own(startSftp(join(rig.folder, "sftp")))];
    await rig.startNats();
    const broker = await rig.connect();
    const destination = {
      id: "actito",
      type: "actito",
      ...actito.login,
      sftp: sftp.login,
      maxFileMb: 90,
      timeoutSeconds: 60,
    };
    const configure = (mode: string): Promise<void> =>
      rig.configure(broker, {
        stores: [storeOf("s0")],
        destinations: [{ ...destination, mode }],
        routes: [{ events: ["order.*"], to: "actito" }],
      });
    await configure("sftp");
    const first = await Promise.all(["router", "actito-adapter"].map((name) => rig.cartwire("serve", name)));
    const gateway = await rig.cartwire("serve", "shopify-gateway");
    await sendOrders({ port: gateway.port, first: 1, count: 1 });
    await until("a staged order", async () => (await broker.streamInfo(STAGED))?.state.messages);
    for (const { process } of [gateway, ...first]) await process.stop();
    await stageOrders(broker);
    const copy = join(rig.folder, "staged");
    const snapshot = await saveStream(broker, STAGED.name, copy);

    const dropped = await runBatch(rig, broker, "sftp");
    // Actito now has every buyer, so the import that follows gets an error file with all of them.
    const drop = join(rig.folder, "sftp/IN");
    const profiles = readdirSync(drop).find((name) => name.startsWith("newcustomers")) ?? "";
    actito.load("1", "CREATE_ONLY", readFileSync(join(drop, profiles)));
    expectRows(actito, { 1: dropped.orders });

    await broker.manager.streams.delete(STAGED.name);
    await restoreStream(broker, snapshot, copy);
    await configure("bulk");
    const imported = await runBatch(rig, broker, "bulk");
    expectRows(actito, { 2: imported.orders, 3: LINES * imported.orders });
    const peaks = [dropped.peakMb, imported.peakMb];
    return target("under 300 MB", `${peaks.join(" and ")} MB`, Math.max(...peaks) < 300);
  });
}
