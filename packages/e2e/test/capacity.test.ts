import { spawn } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { INBOX, MEBIBYTE, queueStream, stagedOrdersStream, TRAIL } from "@cartwire/contracts";
import { findNatsServer, quietPort } from "@cartwire/embedded-nats";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { startCustomerSystem } from "@cartwire/harness/customers.ts";
import { QUICK, range, SECRET_KEY, scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { startWebhookSystem } from "@cartwire/harness/webhooks.ts";
import { enqueue } from "@cartwire/runtime";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, onTestFinished, test } from "vitest";

const large = (id) => ({ ...sampleOrder(id), note: "x".repeat(50_000) });
const hook = (id) => ({
  id,
  type: "webhook",
  url: "http://127.0.0.1:9/in",
  secret: `whsec_${"a".repeat(32)}`,
});

/** Leaves a bucket of 1 MiB no room for another record. Gives the way to make room again. */
async function fillUp({ connection, client, manager }, bucket) {
  for (const size of [100_000, 1000, 1])
    while (
      await client
        .publish(`$KV.${bucket}.ballast.${connection.stats().outMsgs}`, "x".repeat(size))
        .catch(() => false)
    );
  return () => manager.streams.purge(`KV_${bucket}`, { filter: `$KV.${bucket}.ballast.>` });
}

test("a full inbox refuses while it holds only unrouted events, and then its oldest routed ones give way", async () => {
  const system = await startWebhookSystem({
    env: { CARTWIRE_INBOX_MB: "1" },
    services: ["shopify-gateway", "notifier"],
  });
  let accepted = 0;
  while ((await system.send("orders/create", large(accepted + 1))).status === 200) accepted += 1;
  await system.start(["router", "webhook-adapter"]);
  for (const id of range(30, accepted + 1))
    await expect.poll(async () => (await system.send("orders/create", large(id))).status).toBe(200);
  await system.settled();
  expect(new Set(system.bodies().map(({ data }) => data.id)).size).toBe(accepted + 30);

  const { first_seq, first_ts } = (await system.broker.streamInfo(INBOX)).state;
  expect(first_seq).toBeGreaterThan(accepted);
  await expect
    .poll(() => system.mails("The inbox is dropping its oldest events")[0]?.text)
    .toContain("CARTWIRE_INBOX_MB");
  expect(Date.parse((await system.json("status")).replayReachesBackTo)).toBeGreaterThanOrEqual(
    Date.parse(first_ts),
  );
  expect((await system.cli("replay")).stderr).toContain("The inbox reaches back only to");
});

test("a full bucket makes work wait, names itself and its setting, and nobody is mailed twice", async () => {
  const system = await startCustomerSystem({
    to: { ims: "order.*" },
    env: { CARTWIRE_STATE_MB: "1", CARTWIRE_MAX_ATTEMPTS: "2" },
  });
  await system.post("orders/create", sampleOrder(1)).then(system.settled);
  const makeRoom = await fillUp(system.broker, "fired_journeys");
  await system.post("orders/create", sampleOrder(2));
  await expect
    .poll(() => system.mails("Work is waiting for storage")[0]?.text)
    .toMatch(/the bucket fired_journeys is full at 1 MiB. Raise CARTWIRE_STATE_MB/);
  await expect
    .poll(() => system.mails("Storage is nearly full")[0]?.text)
    .toContain("fired_journeys holds 100%");
  await expect
    .poll(async () => (await system.replica.api("status")).attention.map(({ title }) => title))
    .toContain("sfmc is waiting for storage");
  expect(system.cloud.entries).toHaveLength(1);

  await makeRoom();
  await system.settled();
  expect(system.cloud.entries).toHaveLength(2);
  expect(await system.deadLetters()).toEqual([]);
});

test("a journey whose record cannot be written after its call is not fired again", async () => {
  const system = await startCustomerSystem({ to: { ims: "order.*" }, env: { CARTWIRE_STATE_MB: "1" } });
  let makeRoom;
  system.cloud.fault = async ({ path }) => {
    if (path.endsWith("/events")) makeRoom ??= await fillUp(system.broker, "fired_journeys");
  };
  await system.post("orders/create", sampleOrder(1));
  await expect.poll(async () => (await system.trail("sfmc")).length).toBeGreaterThan(2);
  await makeRoom();
  await system.settled();
  expect(system.cloud.requests.filter(({ path }) => path.endsWith("/events"))).toHaveLength(1);
  expect(await system.outcomes("sfmc")).toEqual(["fired"]);
});

test("a small system reserves little, its streams grow as they fill, and a removed destination's queue goes", async () => {
  const system = await startSystem();
  const { broker } = system;
  await system.configure({ destinations: ["kept", "gone", "busy"].map(hook) });
  await system.start();
  const reserved = async () =>
    (await broker.manager.streams.list().next()).reduce((sum, { config }) => sum + config.max_bytes, 0);
  expect(await reserved()).toBeLessThan(4.5 * 1024 * MEBIBYTE);

  await system.json("pause", "busy");
  await system.configure({ destinations: [hook("kept")] });
  const megabytes = Buffer.alloc(7 * MEBIBYTE, " ");
  for (const id of range(7)) await enqueue(broker, "busy", megabytes, `${id}`);
  const step = JSON.stringify([]).padEnd(4 * MEBIBYTE);
  for (const id of range(18)) await broker.publish(TRAIL, "steps", step, { id: `${id}` });
  expect((await broker.streamInfo(TRAIL)).state.first_seq).toBe(1);

  await expect.poll(() => broker.streamInfo(queueStream("gone"))).toBeUndefined();
  expect((await broker.streamInfo(queueStream("busy"))).state.messages).toBe(7);
  expect(await broker.streamInfo(queueStream("kept"))).toBeDefined();
});

test("an order file that is removed and added again starts afresh, and loses no order", async () => {
  const system = await startOrderSystem();
  await system.post("orders/create", version(1, 0));
  await system.nextFile("id");
  await system.configure({});
  await expect.poll(() => system.broker.streamInfo(queueStream("cdp"))).toBeUndefined();
  expect(await system.broker.streamInfo(stagedOrdersStream("cdp"))).toBeUndefined();

  await system.configure(system.configFor());
  await system.post("orders/create", version(2, 0));
  expect(await system.nextFile("id")).toEqual(["2"]);
});

test("what will be full within two weeks shows in status, doctor, the metrics, an alert and config apply", async () => {
  const system = await startWebhookSystem({ env: { CARTWIRE_STATE_MB: "1" } });
  await system.post("orders/create", sampleOrder(1)).then(system.settled);
  const grow = (bytes) => system.broker.client.publish(`$KV.sent_webhooks.${bytes}`, "x".repeat(bytes));
  await grow(2000);
  const file = join(system.folder, "more.yaml");
  await writeFile(
    file,
    JSON.stringify({ stores: [storeConfig()], destinations: ["hook", "second"].map(hook) }),
  );
  expect((await system.cli("config", "apply", file, "--dry-run")).stderr).toMatch(
    /With second, the bucket sent_webhooks will not fit.* CARTWIRE_STATE_MB/,
  );

  await grow(100_000);
  const { admin } = await system.start(["notifier"]);
  const said = "The bucket sent_webhooks holds 10% of its 1 MiB, with 9 days left at the present rate.";
  await expect.poll(() => system.mails("Storage is nearly full")[0]?.text).toContain(said);
  expect((await system.cli("status")).stdout).toContain(said);
  expect((await system.cli("doctor")).stdout).toContain(said);
  expect((await system.cli("config", "apply", file, "--dry-run")).stderr).toContain(
    "With second, the bucket sent_webhooks will not fit: it would be full in about 5 days.",
  );
  expect(await (await admin("/metrics")).text()).toContain(
    'cartwire_storage_days_left{name="sent_webhooks",kind="bucket",when_full="work-waits"} 9',
  );
});

async function startOwnNats(maxFileStore) {
  const [folder, port] = [await scratchFolder(), await quietPort()];
  await writeFile(
    join(folder, "nats.conf"),
    `listen: "127.0.0.1:${port}"\njetstream { store_dir: ".", max_file_store: ${maxFileStore} }`,
  );
  const server = spawn(await findNatsServer(), ["-c", "nats.conf"], { cwd: folder, stdio: "ignore" });
  onTestFinished(() => server.kill("SIGKILL"));
  return { folder, env: { ...QUICK, NATS_URL: `nats://127.0.0.1:${port}`, CARTWIRE_SECRET_KEY: SECRET_KEY } };
}

test("a NATS that allows too little is named, at the start and by config apply", async () => {
  const { folder, env } = await startOwnNats("200MB");
  const gateway = launch(["serve", "shopify-gateway"], { ...env, CARTWIRE_ADMIN_TOKEN: "token" }, folder);
  await expect
    .poll(() => gateway.output.stdout)
    .toMatch(/no room to reserve 2048 MiB for the stream INBOX.*max_file_store/);

  const destinations = range(10).map((number) => hook(`hook-${number}`));
  await writeFile(join(folder, "c.yaml"), JSON.stringify({ stores: [storeConfig()], destinations }));
  expect(await cartwire(["config", "apply", "c.yaml"], env, folder)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/will not fit, so nothing was changed.*max_file_store/),
  });
  expect((await cartwire(["doctor"], env, folder)).stdout).toContain("NATS cannot reserve another 512 MiB");
});

test("a stream that reads but confirms no write, as on a full disk, is named and fails readiness until it does", async () => {
  const system = await startWebhookSystem({ services: ["shopify-gateway"] });
  const problems = async () => (await (await system.replica.admin("/readyz")).json()).problems;
  await system.broker.manager.streams.update(INBOX.name, { no_ack: true });
  expect(await system.send("orders/create", sampleOrder(1))).toMatchObject({ status: 503 });
  await expect
    .poll(problems)
    .toEqual([expect.stringMatching(/no write to the stream INBOX. If its disk is full/)]);

  await system.broker.manager.streams.update(INBOX.name, { no_ack: false });
  await expect.poll(problems).toEqual([]);
  expect(await system.messages(INBOX)).toHaveLength(1);
});
