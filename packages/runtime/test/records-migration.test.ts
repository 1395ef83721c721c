import { DAY, INBOX, readSettings } from "@cartwire/contracts";
import { startBroker } from "@cartwire/harness/broker.ts";
import { gate, range } from "@cartwire/harness/fixtures.ts";
import { countUp, hasMongod, newSpec, startSet } from "@cartwire/harness/records.ts";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import {
  Broker,
  cancelMigration,
  connectToNats,
  diagnoseRecords,
  migrateRecords,
  StorageError,
} from "../src/index.ts";
import { MongoStore } from "../src/records/mongo-store.ts";

const SPEC = newSpec(400 * DAY, "ledger");
const NAMES = [SPEC.name, "unused"];

test("`mongodb` without MONGODB_URL is refused", () => {
  expect(() => readSettings({ CARTWIRE_RECORDS: "mongodb" })).toThrow("`mongodb` needs MONGODB_URL");
});

describe.skipIf(!hasMongod).concurrent("with MongoDB", () => {
  let set;
  beforeAll(async () => {
    set = await startSet();
  });
  afterAll(() => set.remove());

  /** A NATS and a database. Each `join` is one more process on them. */
  async function start({ onTestFinished }, env = {}) {
    const shared = { MONGODB_URL: set.database(), ...env };
    const { broker, url, stop } = await startBroker(shared);
    onTestFinished(stop);
    async function join(own = {}) {
      const other = await Broker.over(await connectToNats(url, "test"), readSettings({ ...shared, ...own }));
      onTestFinished(() => other.close());
      return other;
    }
    const isInKv = async () => Boolean(await broker.streamInfo({ name: "KV_ledger" }));
    const collection = async () => (await broker.records.connect()).collection(SPEC.name);
    return { broker, join, isInKv, collection, bucket: await broker.bucket(SPEC) };
  }
  const fill = (bucket, count) => Promise.all(range(count).map((index) => bucket.put(`k${index}`, index)));
  const stopAt = (step) => (progress) => {
    if (progress.step === step) throw new Error("interrupted");
  };

  test("every process uses the records where they are, whatever its setting", async (context) => {
    const inKv = await start(context);
    await inKv.bucket.put("a", "in KV");
    const flipped = await inKv.join({ CARTWIRE_RECORDS: "mongodb" });
    expect((await (await flipped.bucket(SPEC)).get("a")).value).toBe("in KV");
    expect(await diagnoseRecords({ broker: flipped })).toMatchObject({
      status: "warning",
      remedy: expect.stringContaining("migrate"),
    });

    const inMongo = await start(context, { CARTWIRE_RECORDS: "mongodb" });
    await inMongo.bucket.put("a", "in MongoDB");
    const unset = await inMongo.join({ CARTWIRE_RECORDS: "" });
    expect((await (await unset.bucket(SPEC)).get("a")).value).toBe("in MongoDB");
    expect([await inMongo.isInKv(), await diagnoseRecords({ broker: unset })]).toMatchObject([
      false,
      { status: "ok", detail: "about 1 in MongoDB, on one server without a replica" },
    ]);
  });

  test("a system with events from an earlier release is not taken for a fresh one", async ({
    onTestFinished,
  }) => {
    const { broker, stop } = await startBroker({ CARTWIRE_RECORDS: "mongodb", MONGODB_URL: set.database() });
    onTestFinished(stop);
    await broker.publish(INBOX, "store.event", "old", { id: "1" });
    await broker.bucket(SPEC);
    expect(await broker.records.look()).toMatchObject({ stage: "kv" });
  });

  test("a missing, wrong or dead database never makes a record look absent", async (context) => {
    const [own, foreign] = await Promise.all(
      range(2).map(() => start(context, { CARTWIRE_RECORDS: "mongodb" })),
    );
    for (const { bucket } of [own, foreign]) await bucket.put("a", 1);
    const withPassword = set.database().replace("//", "//user:hunter2@");
    const causes = [
      ["", "has no MONGODB_URL"],
      [set.database(), "does not hold this system's records"],
      [foreign.broker.settings.MONGODB_URL, "another Cartwire system"],
      [withPassword, "Authentication failed"],
      ["mongodb://user:hunter2@/", "MongoDB are out of reach"],
    ];
    for (const [MONGODB_URL, cause] of causes) {
      const bucket = await (await own.join({ CARTWIRE_RECORDS: "", MONGODB_URL })).bucket(SPEC);
      const error = await bucket.get("a").catch((thrown) => thrown);
      expect(error).toBeInstanceOf(StorageError);
      expect([error.message, error.cause]).toEqual([expect.stringContaining(cause), undefined]);
      expect(error.message).not.toContain("hunter2");
    }
  });

  test("a swap whose answer is lost never says that it lost after it has won", async (context) => {
    const { broker, join } = await start(context, { CARTWIRE_RECORDS: "mongodb" });
    const collection = (await broker.records.database()).collection(SPEC.name);
    const [store, rival] = [new MongoStore(collection, 0), await (await join()).bucket(SPEC)];
    const bulkWrite = collection.bulkWrite.bind(collection);
    const loseAnswer = (meanwhile) =>
      vi.spyOn(collection, "bulkWrite").mockImplementationOnce(async (...write) => {
        await bulkWrite(...write).then(meanwhile);
        throw new Error("connection closed");
      });

    loseAnswer();
    const first = await store.swap("a", "1", 0);
    expect(await rival.get("a")).toEqual({ value: 1, revision: first });
    loseAnswer(() => rival.update("a", (value) => value + 1));
    await expect(store.swap("a", "2", first)).rejects.toThrow(StorageError);
    expect((await rival.get("a")).value).toBe(3);
  });

  test("the TTL index follows a service's limit, and never a command's", async (context) => {
    const { bucket, join, collection } = await start(context, { CARTWIRE_RECORDS: "mongodb" });
    await bucket.put("a", 1);
    await (await collection()).updateOne({ _id: "a" }, { $set: { at: new Date(Date.now() - 40 * DAY) } });
    const days = async () => (await (await collection()).indexes()).at(-1).expireAfterSeconds / 86_400;
    const read = async (broker) =>
      (await (await broker.bucket(newSpec(30 * DAY, SPEC.name))).get("a"))?.value;
    expect([await read(await join()), await days()]).toEqual([1, 400]);
    const service = await join();
    service.records.setsLimits = true;
    expect([await read(service), await days()]).toEqual([undefined, 30]);
  });

  test("a migration under load loses no write, and keeps revisions and ages", async (context) => {
    const { broker, bucket, join, isInKv, collection } = await start(context);
    await fill(bucket, 2100);
    await bucket.delete("k1");
    const [held, stale] = [(await bucket.get("k2")).revision, (await bucket.get("k3")).revision];
    await bucket.put("k3", "newer");
    const { time } = await broker.manager.streams.getMessage("KV_ledger", { seq: held });
    const idle = await (await join()).bucket(SPEC);

    let isMoved = false;
    const counting = range(3).map(async () =>
      countUp(await (await join()).bucket(SPEC), "sum", () => isMoved),
    );
    const { counts } = await migrateRecords(await join(), NAMES).finally(() => {
      isMoved = true;
    });
    const added = (await Promise.all(counting)).reduce((a, b) => a + b);

    expect([counts, await isInKv(), (await bucket.get("sum")).value]).toEqual([
      { ledger: 2100 },
      false,
      added,
    ]);
    expect((await idle.list()).length).toBe(2100);
    expect(Math.abs((await (await collection()).findOne({ _id: "k2" })).at - time)).toBeLessThanOrEqual(1);
    expect([await bucket.get("k1"), await bucket.swap("k3", "stale", stale)]).toEqual([undefined, undefined]);
    expect(await bucket.swap("k2", "across", held)).toBeDefined();
    expect(await migrateRecords(broker, NAMES)).toMatchObject({ moved: false });
  });

  test("a record that is erased while a migration has it in hand, or has stopped, stays erased", async (context) => {
    const { bucket, join, collection } = await start(context);
    await fill(bucket, 5);
    const mover = await join();
    const [read, erased] = [gate(), gate()];
    const { consumers } = mover.manager;
    const remove = consumers.delete.bind(consumers);
    consumers.delete = (...page) =>
      Promise.resolve(read.open())
        .then(() => erased.opened)
        .then(() => remove(...page));
    const interrupted = expect(migrateRecords(mover, NAMES, stopAt("copying"))).rejects.toThrow(
      "interrupted",
    );
    await read.opened;
    await bucket.erase("k1").then(erased.open);
    await interrupted;

    await bucket.erase("k2");
    expect(await (await collection()).findOne({ _id: "k2" })).toBeNull();
    const pages = [];
    await migrateRecords(await join(), NAMES, ({ step }) => pages.push(step));
    expect((await (await collection()).find().toArray()).map(({ _id }) => _id).sort()).toEqual([
      "k3",
      "k4",
      "k5",
    ]);
    expect(pages).toEqual(["checking", "copying", "switching", "freeing"]);
  });

  test("a copy whose count differs is made afresh", async (context) => {
    const { bucket, join, collection } = await start(context);
    await fill(bucket, 5);
    await expect(migrateRecords(await join(), NAMES, stopAt("switching"))).rejects.toThrow("interrupted");
    await (await collection()).deleteOne({ _id: "k4" });
    await bucket.put("k6", 6);
    expect((await migrateRecords(await join(), NAMES)).counts).toEqual({ ledger: 6 });
    expect((await bucket.get("k4")).value).toBe(4);
  });

  test("a write waits for a migration that broke off at its last stage", async (context) => {
    const { broker, bucket, join } = await start(context);
    await fill(bucket, 2);
    await expect(migrateRecords(await join(), NAMES, stopAt("freeing"))).rejects.toThrow("interrupted");
    expect(await diagnoseRecords({ broker })).toMatchObject({ status: "failed" });
    await expect(cancelMigration(broker, NAMES)).rejects.toThrow("too late");
    await Promise.all([
      bucket.put("k3", 3),
      bucket.erase("k1"),
      join().then((one) => migrateRecords(one, NAMES)),
    ]);
    expect((await bucket.list()).map(({ value }) => value)).toEqual([2, 3]);
  });

  test("a cancelled migration leaves no copy, and none begins on a database with records", async (context) => {
    const { broker, bucket, join, collection } = await start(context);
    await fill(bucket, 2);
    await expect(migrateRecords(await join(), NAMES, stopAt("copying"))).rejects.toThrow("interrupted");
    expect([await cancelMigration(broker, NAMES), await cancelMigration(broker, NAMES)]).toEqual([
      true,
      false,
    ]);
    expect([await (await collection()).findOne(), (await bucket.list()).length]).toEqual([null, 2]);

    await (await collection()).insertOne({ _id: "foreign" });
    await expect(migrateRecords(broker, NAMES)).rejects.toThrow("already holds records");
  });
});
