import { join } from "node:path";
import { DAY, isoTime } from "@cartwire/contracts";
import { quietPort } from "@cartwire/embedded-nats";
import type { Database } from "@cartwire/runtime";
import { startMongoReplicaSet } from "@cartwire/sandbox";
import { cartwire } from "./delivery.ts";
import { startDestination } from "./destination.ts";
import { interleaved, median, target } from "./measure.ts";
import { sendOrders } from "./rig/load.ts";
import { megabytesOf, until } from "./rig/process.ts";
import { Rig } from "./rig/rig.ts";

const RECORDS = Number(process.env.RECORDS ?? 10_000_000);
const MEMBERS = Number(process.env.MEMBERS ?? 1);
const ORDERS = Number(process.env.ORDERS ?? 10_000);
const WARM_UP = Math.ceil(ORDERS / 3);
/** Every delivery writes to it twice, so it is where a long history costs most. */
const BUCKET = "sent_webhooks";
const BATCH = 10_000;

interface System {
  database: Database;
  /** Orders a second, from the first webhook until the destination has every one. */
  deliver(count: number): Promise<number>;
}

/** `up` on a replica set of its own, so that the other system's records take none of its cache. */
async function start(rig: Rig): Promise<System> {
  const ports: number[] = [];
  while (ports.length < MEMBERS) ports.push(await quietPort());
  const mongo = await rig.own(startMongoReplicaSet(join(rig.folder, "mongodb"), ports, { cacheGb: 2 }));
  Object.assign(rig.env, { MONGODB_URL: mongo.url, CARTWIRE_RECORDS: "mongodb" });
  const { url, arrivedAt } = await startDestination(rig);
  const port = await cartwire(rig, url, 1);
  return {
    database: await (await rig.connect()).records.database(),
    async deliver(count: number): Promise<number> {
      const [before, startedAt] = [arrivedAt.size, performance.now()];
      await sendOrders({ port, first: before + 1, count });
      await until("every event", () => arrivedAt.size === before + count, 600_000);
      return Math.round((1000 * count) / (performance.now() - startedAt));
    },
  };
}

/** The keys are spread over the whole range of digests, so that new ones fall between them. Their order only speeds up the filling. */
async function fill(database: Database): Promise<void> {
  const collection = database.collection(BUCKET);
  const since = Date.now() - 390 * DAY;
  const digits = (): string =>
    Math.floor(Math.random() * 2 ** 40)
      .toString(16)
      .padStart(10, "0");
  let next = 0;
  async function work(): Promise<void> {
    while (next < RECORDS) {
      const documents = Array.from({ length: Math.min(BATCH, RECORDS - next) }, () => {
        const share = next++ / RECORDS;
        const at = new Date(since + share * 390 * DAY);
        const json = `{"version":"${isoTime(at.getTime())}|${digits()}${digits()}","events":["order.created"],"busyUntil":0}`;
        const _id =
          Math.floor(share * 2 ** 48)
            .toString(16)
            .padStart(12, "0") +
          digits() +
          digits();
        return { _id, json, revision: 2 ** 52 + next, at };
      });
      await collection.insertMany(documents, { ordered: false });
    }
  }
  await Promise.all([work(), work()]);
}

export function benchRecords(): Promise<boolean> {
  console.log(
    `\nWebhook to HTTP destination: ${ORDERS} orders, with ${RECORDS} records in MongoDB and with none`,
  );
  return Rig.run((fullRig) =>
    Rig.run(async (emptyRig) => {
      const [full, empty] = [await start(fullRig), await start(emptyRig)];
      await full.deliver(WARM_UP);
      const startedAt = performance.now();
      await fill(full.database);
      const stored = await full.database.inBulk(BUCKET).estimatedDocumentCount();
      if (stored !== RECORDS + WARM_UP) throw new Error(`${BUCKET} holds ${stored} records`);
      console.log(`  filled in ${Math.round((performance.now() - startedAt) / 1000)} s`);
      await empty.deliver(WARM_UP);

      const rates = await interleaved({
        full: () => full.deliver(ORDERS),
        empty: () => empty.deliver(ORDERS),
      });
      for (const [name, values] of Object.entries(rates))
        console.log(`  ${name}: ${median(values)}/s (${values.join(", ")})`);
      const ratio = median(rates.full ?? []) / median(rates.empty ?? []);
      const [peak, peakOfEmpty] = [fullRig, emptyRig].map(({ natsPid }) => megabytesOf(natsPid, "VmHWM"));
      return [
        target("delivery within 20% of an empty system's", `${ratio.toFixed(2)} times`, ratio >= 0.8),
        target(
          "nats-server under 500 MB",
          `${peak} MB at its peak (${peakOfEmpty} MB in the empty one)`,
          Number(peak) < 500,
        ),
      ].every(Boolean);
    }),
  );
}
