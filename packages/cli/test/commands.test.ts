import { readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { quietPort } from "@cartwire/embedded-nats";
import { cartwire, launch } from "@cartwire/harness/command.ts";
import { owned, QUICK, scratchFolder, shopOf, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { connectToNats } from "@cartwire/runtime";
import { sampleOrder, sendWebhook, startMongo } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { stringify } from "yaml";

const order = { topic: "orders/create", body: sampleOrder(1) };

test("the demo checks its own file and exits 0", async () => {
  const { code, stdout, stderr } = await cartwire(["demo", "--once"], {
    ...QUICK,
    NATS_URL: "nats://ignored.invalid",
  });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/820982911946154508 .*'=1\+1/);
  expect(stdout).toMatch(/APIEvent-welcome +\d+\nAPIEvent-order/);
  expect(stdout).toMatch(/tea\.png.*\n1006 /s);
  expect(stdout).toContain("X-Shopify-Hmac-Sha256");
});

test.each([
  [["--help"], 0, "Usage"],
  [["statuz"], 2, "Did you mean status?"],
  [["serve", "nothing"], 2, "Allowed choices are"],
  [["dead-letters", "retry"], 2, "give either ids or --all"],
  [["replay", "--since", "lately"], 2, "It must be like"],
  [["status"], 1, "Nothing is running on .cartwire"],
  [["serve", "router"], 1, "Set NATS_URL and CARTWIRE_SECRET_KEY and CARTWIRE_ADMIN_TOKEN"],
  [["config", "check", "nope.yaml"], 1, "nope.yaml:1: there is no such file"],
])("%j exits %i", async (args, code, text) => {
  const result = await cartwire(args, {}, await scratchFolder());
  expect([result.code, result.stdout + result.stderr]).toEqual([code, expect.stringContaining(text)]);
});

test("from init to a running system, with its configuration exported and applied", async () => {
  const folder = await scratchFolder();
  const run = (...args) => cartwire(args, {}, folder);
  expect([(await run("init")).code, (await run("init")).code]).toEqual([0, 1]);
  expect((await run("config", "check", "cartwire.yaml")).stdout).toContain("is valid: 1 store");

  const up = launch(["up"], QUICK, folder);
  const { publicPort } = await up.logged("ready");
  expect((await stat(join(folder, ".cartwire/secrets.json"))).mode & 0o777).toBe(0o600);
  expect(await cartwire(["up"], QUICK, folder)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Another Cartwire"),
  });

  const exported = (await run("config", "export")).stdout;
  await writeFile(
    join(folder, "next.yaml"),
    exported.replace("my-store.myshopify.com", "moved.myshopify.com"),
  );
  expect(JSON.parse((await run("config", "apply", "next.yaml", "--json")).stdout)).toMatchObject([
    { action: "update", collection: "stores", key: "my-store", fields: [{ field: "domain" }] },
  ]);
  const [, secret] = /\["(\w+)"\]/.exec(await readFile(join(folder, "cartwire.yaml"), "utf8"));
  expect(exported).not.toContain(secret);
  await expect
    .poll(async () => (await sendWebhook({ ...shopOf("moved", publicPort), secret }, order)).status)
    .toBe(200);
  expect((await up.kill()).code).toBe(0);
});

test("after a SIGKILL its NATS ends too, and it starts again with everything that got a 200", async () => {
  const folder = await scratchFolder();
  await writeFile(join(folder, "c.yaml"), stringify({ stores: [storeConfig()] }));
  const first = launch(["up", "--config", "c.yaml", "--data", "data"], QUICK, folder);
  expect((await sendWebhook(shopOf("acme-fr", (await first.logged("ready")).publicPort), order)).status).toBe(
    200,
  );
  const { NATS_URL } = JSON.parse(await readFile(join(folder, "data/connection.json"), "utf8"));
  await expect(connectToNats(new URL(NATS_URL).host, "no credential")).rejects.toThrow(/Authorization/);
  await first.kill("SIGKILL");

  await launch(["up", "--data", "data"], QUICK, folder).logged("ready");
  await expect(connectToNats(NATS_URL, "the old server")).rejects.toThrow();
  expect(JSON.parse((await cartwire(["status", "--data", "data", "--json"], {}, folder)).stdout).inbox).toBe(
    1,
  );
});

test("a service that starts before NATS waits for it, and one with the wrong key refuses", async () => {
  const system = await startSystem();
  await system.configure({});
  await system.stopNats();
  const gateway = launch(["serve", "shopify-gateway"], system.env);
  const { publicPort, adminPort } = await gateway.logged("listening");
  const probe = async (path) => (await fetch(`http://127.0.0.1:${adminPort}${path}`)).status;
  const post = async () => (await sendWebhook(shopOf("acme-fr", publicPort), order)).status;
  expect([await probe("/healthz"), await probe("/readyz"), await post()]).toEqual([200, 503, 503]);

  await system.restartNats();
  await gateway.logged("ready");
  expect([await probe("/readyz"), await post()]).toEqual([200, 200]);
  expect(
    await cartwire(["serve", "router"], { ...system.env, CARTWIRE_SECRET_KEY: "x".repeat(32) }),
  ).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("CARTWIRE_SECRET_KEY is not the key"),
  });
});

test("the built notifier sends mail", async () => {
  const system = await startSystem();
  await system.configure({});
  await system.start(["shopify-gateway"]);
  launch(["serve", "notifier"], system.env);
  await system.send("themes/publish", {});
  await expect
    .poll(() => system.mails("New dead letter")[0]?.text)
    .toContain('"themes/publish" is not handled');
});

test("dead letters are listed, retried and discarded, and a wrong id changes nothing", async () => {
  const system = await startSystem();
  await system.configure({});
  await system.start();
  for (const topic of ["a/a", "b/b", "c/c"]) await system.send(topic, {});
  await sendWebhook({ ...system.shop(), domain: "stranger.example" }, order);
  const ids = async (...args) => (await system.json("dead-letters", "list", ...args)).map(({ id }) => id);

  expect((await system.cli("dead-letters", "discard", "1", "9")).stderr).toContain(
    "There is no dead letter 9",
  );
  expect(await ids("--limit", "1", "--cursor", "2-3")).toEqual([2]);
  await system.json("dead-letters", "discard", "1");
  await system.json("dead-letters", "retry", "2");
  await expect.poll(ids).toEqual([3, 4]);
  expect(await system.json("dead-letters", "list", "--rejected")).toMatchObject([
    { shop: "stranger.example" },
  ]);
});

test("a command leaves the limits that the services have set", async () => {
  const system = await startSystem();
  await system.configure({});
  await system.start(undefined, { CARTWIRE_RETENTION_DAYS: "90" });
  await system.send("a/a", {});
  await system.json("dead-letters", "discard", "1");
  expect((await system.broker.manager.streams.info("DEAD_LETTERS")).config.max_age).toBe(90 * 86_400e9);
});

test("services follow MongoDB, and work and start while it is down", async () => {
  const mongo = await owned(startMongo(await scratchFolder(), await quietPort()));
  const system = await startSystem({ env: { MONGODB_URL: mongo.url } });
  await system.configure({});
  await system.start(["shopify-gateway"]);
  await mongo.stop();
  await system.post("orders/create", sampleOrder(1));
  await system.start(["shopify-gateway"]);
  await system.post("orders/create", sampleOrder(2));

  await mongo.restart();
  await writeFile(join(system.folder, "c.yaml"), stringify({ stores: [storeConfig("acme-de")] }));
  await system.json("config", "apply", "c.yaml");
  await expect
    .poll(async () => (await system.send("orders/create", sampleOrder(3), { store: "acme-de" })).status)
    .toBe(200);
});
