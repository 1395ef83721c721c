import { queueStream, stagedOrdersStream } from "@cartwire/contracts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { APIS, startShopSystem } from "@cartwire/harness/shop.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const DAY = ["--day", "2026-03-02"];
const ALERT = "Orders are unaccounted for";
const LATER = "2026-03-02T09:40:00Z";
const everything = (to, more) => ({ events: ["order.*"], to, ...more });

async function startVerifiedShop(options) {
  const system = await startShopSystem(options);
  return {
    ...system,
    /** The shop takes or changes an order, and announces it unless `topic` is null. */
    async sell(id, changes, topic = "orders/create") {
      const order = sampleOrder(id, changes);
      system.admin.orders = [...system.admin.orders.filter((one) => one.id !== id), order];
      if (topic) await system.post(topic, order);
    },
    /** The exit code, the report, and each order's fate at a destination. */
    async verify() {
      const { code, stdout } = await system.cli("verify", "--store", "acme-fr", ...DAY, "--json");
      const [report] = JSON.parse(stdout);
      const fates = (to) =>
        Object.fromEntries(
          report.orders.map(({ id, destinations }) => [
            id,
            `${destinations[to].state}: ${destinations[to].detail}`,
          ]),
        );
      return { code, report, fates };
    },
  };
}

test.each(APIS)(
  "on %s it adds up both sides, and notices an order and a refund whose webhooks never came",
  async (api) => {
    const system = await startVerifiedShop({
      api,
      stores: ["acme-fr", "acme-de"],
      store: { testOrders: "skip" },
    });
    const { sell, post, settled, nextFile, verify, cli, ask } = system;
    await sell(1, { total_price: "0.10" });
    await sell(2, { total_price: "0.20", financial_status: "pending" });
    await sell(3, { total_price: "1700", currency: "JPY" });
    await sell(4, { test: true, total_price: "5.00" }, null).then(settled);
    const { name } = await nextFile();
    const clean = await verify();
    expect(clean).toMatchObject({
      code: 0,
      report: { source: "shop", shop: { orders: 4, totals: { EUR: "5.30", JPY: "1700" } } },
    });
    expect(clean.report.destinations[0].states.delivered).toEqual({
      orders: 3,
      totals: { EUR: "0.30", JPY: "1700" },
    });
    expect(clean.fates("file")).toEqual({
      1: `delivered: in ${name}`,
      2: `delivered: in ${name}`,
      3: `delivered: in ${name}`,
      4: "skipped: test-order",
    });
    expect(clean.fates("ims")).toMatchObject({
      1: expect.stringMatching(/^delivered: fired at/),
      2: "skipped: not-paid",
    });

    await sell(5, {}, null);
    // Another store's order with that number explains nothing.
    await post("orders/create", sampleOrder(5), { store: "acme-de" });
    await sell(1, { total_price: "0.10", financial_status: "refunded", updated_at: LATER }, null).then(
      settled,
    );
    const { code, fates } = await verify();
    expect([code, fates("file")[5], fates("file")[1]]).toEqual([
      1,
      "unexplained: no webhook has come for it",
      "unexplained: no webhook has come for its change at 2026-03-02T09:40:00.000Z",
    ]);
    expect(await cli("verify", ...DAY)).toMatchObject({
      stdout: expect.stringMatching(/file +unexplained +2 +39.80 EUR.*\n5 +#5 +file +unexplained/s),
      stderr: expect.stringContaining("2 orders cannot be accounted for"),
    });

    await ask("reconcile").then(settled);
    await system.drained("file");
    const mended = await verify();
    expect([mended.code, mended.fates("file")[5]]).toEqual([0, "waiting: for its file"]);

    await cli("replay", "--order", "#3", "--store", "acme-fr", "--destination", "file", "--force", "--yes");
    await settled();
    expect((await verify()).fates("file")).toMatchObject({
      2: `delivered: in ${name}`,
      3: "waiting: for its file",
    });
  },
);

test("what the trail says is waiting must be found, so a row or a message that never left is unexplained", async () => {
  const system = await startVerifiedShop({
    routes: [everything("file"), everything("hook", { filter: "id != '3'" })],
  });
  const { sell, drained, nextFile, verify, broker, hook, json, messages, sftp, cli } = system;
  hook.script(/POST/, { status: 400 });
  await sell(1).then(() => drained("file", "hook"));
  await json("pause", "hook");
  for (const id of [2, 3, 4]) await sell(id).then(() => drained("file"));
  sftp.fault = () => "deny";
  const before = await verify();
  expect([before.code, before.fates("hook")]).toEqual([
    0,
    {
      1: "dead: http-400, dead letter 1",
      2: "waiting: in the queue of hook",
      3: "skipped: filtered",
      4: "waiting: in the queue of hook",
    },
  ]);

  for (const [stream, index] of [
    [stagedOrdersStream("file"), 1],
    [queueStream("hook"), 1],
  ])
    await broker.manager.streams.deleteMessage(stream.name, (await messages(stream))[index].seq);
  // A file that has not reached the server has delivered nothing.
  await cli("export", "run");
  // Between two attempts it has failed, and during one it is being tried.
  await expect
    .poll(async () => (await verify()).fates("file")[1])
    .toMatch(/^waiting: for \S+\.pgp, whose upload has failed$/);
  sftp.fault = undefined;
  await nextFile();
  const { code, fates } = await verify();
  expect([code, fates("file")[1], fates("file")[2], fates("hook")[4]]).toEqual([
    1,
    expect.stringMatching(/^delivered/),
    expect.stringMatching(/^unexplained: it was last seen at .*staged/),
    "unexplained: the router handed it on, and it is gone",
  ]);
});

test("an order is owed only the events that its routes take, and nothing once it is erased", async () => {
  const { sell, drained, verify, replica } = await startVerifiedShop({
    routes: [{ events: ["order.cancelled"], to: "hook" }],
  });
  const cancelled = { cancelled_at: LATER, updated_at: LATER };
  await sell(1, {}, null);
  await sell(2);
  await sell(2, cancelled, null);
  await sell(3, { ...cancelled, customer: { id: 3 }, email: "gone@example.com" }, "orders/cancelled").then(
    () => drained("hook"),
  );
  await replica.api("privacy/erase", { body: { customerId: "3" } });
  expect((await verify()).fates("hook")).toEqual({
    1: "skipped: its routes take only order.cancelled",
    2: expect.stringContaining("unexplained: no order.cancelled has come"),
    3: "skipped: erased",
  });
});

test("a discarded version is not passed off as delivered because an older one was", async () => {
  const { sell, ask, drained, verify, hook, json } = await startVerifiedShop({
    routes: [everything("hook")],
  });
  const refunded = { financial_status: "refunded", updated_at: LATER };
  for (const id of [1, 2, 3]) await sell(id).then(() => drained("hook"));
  hook.script(/POST/, { status: 400 }, { status: 400 });
  await sell(1, refunded, "orders/updated").then(() => drained("hook"));
  // This one is refused by the router, and the next reaches the partner by its second event.
  await sell(2, { ...refunded, line_items: "none" }, null);
  await sell(3, refunded, "orders/cancelled").then(() => drained("hook"));
  await sell(3, refunded, "orders/updated").then(() => drained("hook"));
  await ask("reconcile").then(() => drained("hook"));
  await json("dead-letters", "discard", "--all");

  const discarded = expect.stringMatching(/^skipped: operator-discard, but an older version was delivered/);
  const { code, fates } = await verify();
  expect([code, fates("hook")]).toEqual([
    0,
    { 1: discarded, 2: discarded, 3: expect.stringMatching(/^delivered/) },
  ]);
});

test.each(APIS)("on %s it notices a second partial refund, until reconcile fetches it", async (api) => {
  const { sell, drained, verify, ask } = await startVerifiedShop({ api, routes: [everything("hook")] });
  const once = { financial_status: "partially_refunded", current_total_price: "8.00", refunds: [{ id: 1 }] };
  for (const id of [1, 2, 3, 4]) await sell(id, once).then(() => drained("hook"));
  await sell(1, { ...once, current_total_price: "3.00", updated_at: LATER }, null);
  await sell(2, { ...once, current_total_price: "3.00" }, null);
  await sell(3, { ...once, refunds: [{ id: 1 }, { id: 2 }], updated_at: LATER }, null);
  await sell(4, { ...once, updated_at: LATER }, null);
  const missed = expect.stringMatching(/^unexplained: no webhook has come for its change/);
  const delivered = expect.stringMatching(/^delivered/);
  expect((await verify()).fates("hook")).toEqual({
    1: missed,
    2: missed,
    3: api === "rest" ? missed : delivered,
    4: delivered,
  });
  await ask("reconcile").then(() => drained("hook"));
  expect((await verify()).code).toBe(0);
});

test("one route's dedupe window leaves the verdicts of the other routes as they are", async () => {
  const { sell, verify, messages, drained } = await startVerifiedShop({
    routes: [
      everything("hook", { dedupe: { fields: ["currency"], windowSeconds: 120 } }),
      everything("file", { filter: "false" }),
      { events: ["order.cancelled"], to: "ims" },
    ],
  });
  await sell(1, {}, "orders/updated").then(() => drained("hook"));
  await sell(1, { updated_at: LATER }, "orders/updated");
  await expect.poll(() => messages(queueStream("router"))).toHaveLength(1);
  const { code, fates } = await verify();
  expect([code, ...["hook", "file", "ims"].map((to) => fates(to)[1])]).toEqual([
    0,
    "waiting: in the queue of router",
    "skipped: filtered",
    "skipped: its routes take only order.cancelled",
  ]);
});

test.each(APIS)("on %s reconcile brings the event that a narrow route has missed, once", async (api) => {
  const { sell, verify, ask, json, clock, hook, cloud, drained, outcomes } = await startVerifiedShop({
    api,
    routes: [
      { events: ["order.created"], to: "hook" },
      { events: ["order.paid"], to: "ims" },
      everything("file"),
    ],
  });
  const settled = () => drained("hook", "file", "ims", "sfmc");
  await ask("reconcile");
  clock.set("2026-03-02T10:30:00Z");
  const pending = { created_at: "2026-03-02T10:10:00Z", updated_at: "2026-03-02T10:10:00Z" };
  const paid = { ...pending, updated_at: "2026-03-02T10:20:00Z" };
  Object.assign(pending, { financial_status: "pending" });
  await sell(1, pending);
  await sell(1, paid, "orders/updated");
  await sell(2, paid);
  await sell(3, pending, "orders/updated");
  await sell(4, pending);
  await sell(4, paid, null).then(settled);
  const before = await verify();
  expect([before.fates("ims"), before.fates("hook")[3], before.fates("file")[4]]).toEqual([
    {
      1: "unexplained: it came as order.updated, and no order.paid has come",
      2: "unexplained: it came as order.created, and no order.paid has come",
      3: "skipped: its routes take only order.paid",
      4: "unexplained: no order.paid has come for its change at 2026-03-02T10:20:00.000Z",
    },
    "unexplained: it came as order.updated, and no order.created has come",
    "unexplained: no webhook has come for its change at 2026-03-02T10:20:00.000Z",
  ]);

  const staged = (await outcomes("file")).length;
  expect((await ask("reconcile", { since: "2026-03-02" })).counts.recovered).toBe(4);
  await settled();
  // The file had all but the payment of order 4, which comes as order.updated and order.paid.
  expect(await outcomes("file")).toHaveLength(staged + 2);
  expect((await verify()).code).toBe(0);
  expect((await ask("reconcile", { since: "2026-03-02" })).counts.recovered).toBe(0);
  await json("replay", "--yes").then(settled);
  expect(hook.requests.map(({ body }) => body.data.id).sort()).toEqual(["1", "2", "3", "4"]);
  expect(cloud.entries.map(({ Data }) => String(Data.OrderId)).sort()).toEqual(["1", "2", "4"]);
});

test("an order that counts as history says why, and that it was not mailed", async () => {
  const { sell, ask, settled, verify } = await startVerifiedShop();
  await sell(1, {}, null);
  await ask("backfill", { store: "acme-fr", since: "2026-03-01" });
  await sell(2, {}, null);
  await sell(3, {}, null);
  await ask("reconcile").then(settled);
  await sell(3, { updated_at: LATER }, "orders/updated").then(settled);
  const found =
    "skipped: history, so not mailed: reconcile found it, and it is older than the first reconcile";
  expect((await verify()).fates("ims")).toEqual({
    1: "skipped: history, so not mailed: a backfill loaded it",
    2: found,
    3: found,
  });
});

test("without Admin API access it starts from the inbox and says so, also while the router is down", async () => {
  const { post, cli, start, exportNow } = await startOrderSystem({
    services: ["shopify-gateway", "cdp-order-adapter"],
  });
  await post("orders/create", version(1, 0, { total_price: "9.90", currency: "EUR" }));
  expect(await cli("verify", ...DAY)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(
      /no Admin API access.*the inbox +1 +9.90 EUR\ncdp +waiting +1 +9.90 EUR +1 in the inbox/s,
    ),
  });
  await start(["router"]);
  await exportNow();
  expect((await cli("verify", ...DAY, "--orders")).stdout).toMatch(/\n1 +v0 +cdp +delivered +in ACME-FR_/);
  expect((await cli("verify", "--day", "2026-03-01")).stdout).toContain("no orders");
  expect((await cli("verify", "--day", "2026-02-30")).code).toBe(2);
});

test("a shop that cannot be read is a failure, and no clean result", async () => {
  const { admin, verify } = await startVerifiedShop();
  admin.fault = () => ({ status: 403 });
  expect(await verify()).toMatchObject({
    code: 1,
    report: { source: "inbox", error: expect.stringContaining("403") },
  });
});

test("it runs by itself once the day's file has gone, and alerts once", async () => {
  const { sell, settled, clock, replica, logs, sftp, mails, start } = await startVerifiedShop({
    store: { verifyDaily: true },
  });
  await start(["reconciler"]);
  const stored = async () => (await replica.api("verifications")).items;
  await expect
    .poll(async () => (await replica.context.broker.streamInfo({ name: "KV_verify_runs" }))?.state.messages)
    .toBe(1);
  await sell(1).then(settled);
  await sell(2, {}, null);
  sftp.fault = () => "deny";
  clock.set("2026-03-02T23:59:30Z");
  await expect.poll(() => mails("Shopify Order Adapter Flow Failure")).toHaveLength(1);
  expect(await stored()).toEqual([]);

  sftp.fault = undefined;
  await expect
    .poll(() => mails(ALERT)[0]?.text)
    .toContain("acme-fr: 1 of the 2 orders of 2026-03-02 are unexplained");
  const found = (await stored()).find(({ day }) => day === "2026-03-02");
  expect(found.destinations[0].states).toMatchObject({
    delivered: { orders: 1 },
    unexplained: { orders: 1 },
  });
  expect(logs.filter(({ msg }) => msg === ALERT)).toHaveLength(1);
});
