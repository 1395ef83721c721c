import { execFileSync } from "node:child_process";
import { appendFile } from "node:fs/promises";
import { join } from "node:path";
import { KNOWN_ORDERS } from "@cartwire/contracts/shoppers";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { range, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { startPeopleSystem } from "@cartwire/harness/people.ts";
import { countUp, hasMongod, newSpec, startSet } from "@cartwire/harness/records.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

const TO = { cdp: "customer.*", cds: "customer.*", ims: "order.*", hook: "order.*" };

describe.skipIf(!hasMongod)("records on a replica set of three", () => {
  let set;
  beforeAll(async () => {
    set = await startSet(3);
  });
  afterAll(() => set.remove());

  const inMongo = (more = "") => ({ CARTWIRE_RECORDS: "mongodb", MONGODB_URL: set.database() + more });
  const mailedOrders = ({ mailed }) =>
    mailed("order")
      .map(({ OrderId }) => Number(OrderId))
      .sort((a, b) => a - b);
  const ordersInKv = ({ broker }) => broker.streamInfo({ name: `KV_${KNOWN_ORDERS.name}` });

  /** Posts orders, each twice, from before `trouble` until after it. Gives their ids. */
  async function ordersDuring(system, trouble, pauseMs = 50) {
    const ids = [];
    let isOver = false;
    const posting = (async () => {
      while (!isOver) {
        const id = ids.push(ids.length + 1);
        for (const topic of ["orders/create", "orders/updated"])
          expect((await system.send(topic, sampleOrder(id))).status).toBe(200);
        await new Promise((resolve) => setTimeout(resolve, pauseMs));
      }
    })();
    await expect.poll(() => system.mailed("order").length).toBeGreaterThan(0);
    await trouble().finally(() => {
      isOver = true;
    });
    await posting.then(system.settled);
    return ids;
  }

  async function holdingInMongo({ broker }, text) {
    const database = await broker.records.database();
    const found = [];
    for (const bucket of await database.buckets())
      if (await database.collection(bucket).findOne({ json: { $regex: text } })) found.push(bucket);
    return found;
  }

  test("with the primary killed, every order is mailed once, and each swap learns its true result", async () => {
    const system = await startPeopleSystem({ to: TO, env: inMongo() });
    onTestFinished(set.restart);
    await system.signUp();
    const bucket = await system.broker.bucket(newSpec());

    // The server commits the next write, and hangs up before it answers.
    const first = await bucket.swap("repeated", 1, 0);
    await set.tellPrimary({
      configureFailPoint: "onPrimaryTransactionalWrite",
      mode: { times: 1 },
      data: { closeConnection: true },
    });
    expect(await bucket.swap("repeated", 2, first)).toBe((await bucket.get("repeated")).revision);

    let isOver = false;
    const counting = Promise.all(range(6).map((index) => countUp(bucket, `sum${index}`, () => isOver)));
    const ids = await ordersDuring(system, async () => {
      await set.killPrimary();
      await set.primary();
      isOver = true;
    });
    const wins = await counting;
    expect((await bucket.list("*")).flatMap(({ key, value }) => (key === "repeated" ? [] : value))).toEqual(
      wins,
    );
    expect([mailedOrders(system), await system.deadLetters(), await ordersInKv(system)]).toEqual([
      ids,
      [],
      undefined,
    ]);

    expect(await holdingInMongo(system, "buyer@")).toEqual(["cds_profiles", "known_customers"]);
    const { removed } = await system.json("privacy", "erase", "--email", "buyer@example.com", "--yes");
    expect([removed, await holdingInMongo(system, "buyer@")]).toMatchObject([
      { KV_cds_profiles: 1, KV_known_customers: 1 },
      [],
    ]);
  });

  test("while MongoDB is down services start and take webhooks, and the work waits", async () => {
    const system = await startPeopleSystem({ to: TO, env: inMongo("&serverSelectionTimeoutMS=100") });
    await system.signUp().then(() => system.order(1));
    await set.stop();
    await system.replica.stop();
    const replica = await system.start();
    for (const id of [1, 2]) expect((await system.send("orders/updated", sampleOrder(id))).status).toBe(200);
    await expect
      .poll(() => system.logs.filter(({ detail }) => detail?.includes("MongoDB")).length)
      .toBeGreaterThan(3);
    expect((await replica.admin("/readyz")).status).toBe(200);

    await set.restart().then(system.settled);
    expect([mailedOrders(system), await system.deadLetters()]).toEqual([[1, 2], []]);
  });

  test("a live system moves to MongoDB, although the first migration is killed", async () => {
    const system = await startPeopleSystem({ to: TO });
    await system.signUp();
    const env = { ...system.env, MONGODB_URL: set.database() };
    expect(await cartwire(["records", "migrate"], env)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("this process has no MONGODB_URL. Restart every service"),
    });

    // The database is empty, so the configuration has to come from JetStream.
    await system.replica.stop();
    await system.start(undefined, env);
    let migrated;
    const ids = await ordersDuring(
      system,
      async () => {
        const first = launch(["records", "migrate"], env);
        await expect.poll(async () => (await system.broker.records.look()).stage).toBe("switching");
        await first.kill("SIGKILL");
        expect((await cartwire(["backup", join(system.folder, "backup")], env)).stderr).toContain(
          "is unfinished",
        );
        migrated = await cartwire(["records", "migrate", "--json"], env);
      },
      250,
    );

    expect(JSON.parse(migrated.stdout).buckets.map(({ bucket }) => bucket)).toEqual(
      expect.arrayContaining(["cdp_profiles", "fired_journeys", "known_customers", "sent_webhooks"]),
    );
    await system.order(1, { note: "again" });
    expect([mailedOrders(system), await system.deadLetters(), await ordersInKv(system)]).toEqual([
      ids,
      [],
      undefined,
    ]);

    // Neither of these does anything, so the audit log must not say that it did.
    expect((await cartwire(["records", "migrate"], env)).stdout).toContain("in MongoDB already");
    expect(await cartwire(["records", "migrate", "--cancel"], env)).toMatchObject({
      code: 1,
      stderr: "It is too late to cancel: the records are in MongoDB.\n",
    });
    expect((await system.json("audit"))[0]).toMatchObject({
      action: "records migrate",
      detail: { step: "done" },
    });
  });

  test("a backup brings the records to an empty database, and to no other", async () => {
    const old = await startOrderSystem({ env: inMongo() });
    await old.post("orders/create", version(1, 5));
    await old.nextFile("id");
    await old.replica.stop();
    const backup = join(old.folder, "backup");
    const { records } = await old.json("backup", backup);
    expect(records).toBeGreaterThan(0);

    const [data, env] = [await scratchFolder(), inMongo()];
    const restore = (settings, folder = data) =>
      cartwire(["restore", backup, "--data", folder, "--json"], settings);
    expect((await restore({})).stderr).toContain("Set MONGODB_URL");
    expect((await restore({ MONGODB_URL: old.env.MONGODB_URL })).stderr).toContain("already holds records");
    expect(JSON.parse((await restore(env)).stdout)).toMatchObject({ records });

    const from = join(await scratchFolder(), "data.tar.gz");
    execFileSync("tar", ["-czf", from, "-C", data, "nats/jetstream"]);
    const restored = await startOrderSystem({ from, env, now: "2026-03-02T11:00:00Z" });
    for (const order of [version(1, 4), version(2, 0)]) await restored.post("orders/updated", order);
    expect(await restored.nextFile("id", "name")).toEqual(["2 v0"]);

    await appendFile(join(backup, "exported_orders.records.gz"), "x");
    expect((await restore(inMongo(), await scratchFolder())).stderr).toContain("exported_orders is damaged");
  });
});
