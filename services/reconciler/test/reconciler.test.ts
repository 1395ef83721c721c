import { once } from "node:events";
import { createServer } from "node:net";
import { DEFAULT_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { launch } from "@cartwire/harness/command.ts";
import { accepted, calls } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { cells } from "@cartwire/harness/orders.ts";
import { APIS, startShopSystem } from "@cartwire/harness/shop.ts";
import { emailConsent, NEWS, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { describe, expect, test, vi } from "vitest";

const times = (minute, created = minute) => ({
  created_at: `2026-03-02T10:${created}:00Z`,
  updated_at: `2026-03-02T10:${minute}:00Z`,
});
const fired = ({ entries }) =>
  entries
    .map(
      ({ EventDefinitionKey, Data }) => `${EventDefinitionKey} ${Data.OrderId ?? Data.SourceAccountNumber}`,
    )
    .sort();

/** A system that met its store at 10:00, half an hour later. */
async function startKnownShop(options) {
  const system = await startShopSystem(options);
  await system.ask("reconcile");
  system.clock.set("2026-03-02T10:30:00Z");
  return system;
}

describe.each(APIS)("on %s", (api) => {
  test("publishes only what is missing or newer, whatever the ids, and says so", async () => {
    const { admin, post, ask, nextFile, mails, replica, settled, cloud } = await startKnownShop({ api });
    const pending = { financial_status: "pending" };
    for (const order of [
      sampleOrder(900, times(10)),
      sampleOrder(800, times(10)),
      sampleOrder(700, { ...times(10), ...pending }),
    ]) {
      await post("orders/create", order);
    }
    // Otherwise the cancellation below could overtake its order's journey.
    await settled();
    admin.orders.push(
      sampleOrder(900, times(10)),
      sampleOrder(800, {
        ...times(20, 10),
        financial_status: "refunded",
        cancelled_at: "2026-03-02T10:20:00Z",
      }),
      sampleOrder(700, times(10)),
      sampleOrder(5, { ...times(25), id: 820982911946154508n }),
    );
    expect((await ask("reconcile")).counts).toMatchObject({ checked: 4, recovered: 3 });
    expect((await ask("reconcile", { since: "2026-03-01" })).counts).toMatchObject({
      checked: 4,
      recovered: 0,
    });

    expect([...new Set(cells(await nextFile(), "id", "financial_status"))]).toEqual([
      "700 paid",
      "800 refunded",
      "900 paid",
      "820982911946154508 paid",
    ]);
    await settled();
    expect(fired(cloud)).toEqual(["order 700", "order 800", "order 820982911946154508", "order 900"]);
    await expect.poll(() => mails("Missed webhooks were recovered")[0]?.text).toContain("recovered 3 of 4");
    expect(await (await replica.admin("/metrics")).text()).toContain(
      'cartwire_recovered_total{store="acme-fr",kind="orders"} 3',
    );
  });

  test("a recovered or backfilled order has the rows that its webhook would have given", async () => {
    const { shops, post, ask, nextFile, lastFile } = await startKnownShop({
      api,
      columns: [...DEFAULT_ORDER_COLUMNS, "line_items-allocated_discount"],
      stores: ["hook", "found", "bulk"],
    });
    const line_items = range(60).map((id) => ({
      id,
      sku: `S${id}`,
      title: "a\u2028b",
      quantity: 2,
      current_quantity: 1,
      price: "1.50",
      total_discount: "0.00",
      discount_allocations: [{ amount: "0.10" }, { amount: "0.20" }],
    }));
    const order = sampleOrder(1, {
      ...times(10),
      line_items,
      discount_codes: [{ code: "A" }],
      shipping_lines: [
        { title: "Standard", code: "standard", price: "5.00", is_removed: true },
        { title: "Express", code: "express", price: "12.00", is_removed: false },
      ],
      fulfillment_status: "fulfilled",
    });
    await post("orders/create", order, { store: "hook" });
    for (const shop of shops) shop.orders.push(order);
    await ask("reconcile", { store: "found" });
    await ask("backfill", { store: "bulk", since: "2026-01-01" });
    const { text, rows } = await nextFile("hook");
    expect(rows).toHaveLength(60);
    expect(rows[0]).toMatchObject({
      "shipping_lines-price": "12.00",
      "line_items-allocated_discount": "0.30",
    });
    expect([(await lastFile("found")).text, (await lastFile("bulk")).text]).toEqual([text, text]);
  });

  test("a lost opt-out is recovered also for a customer who was known as never asked", async () => {
    const { admin, post, ask, settled } = await startKnownShop({ api });
    const stating = (state, at) => ({
      ...times(20, 10),
      email_marketing_consent: emailConsent(1, state, at).email_marketing_consent,
    });
    await post("customers/create", sampleCustomer(1, stating("not_subscribed", null))).then(settled);
    admin.customers.push(sampleCustomer(1, stating("unsubscribed", "2026-03-02T10:20:00Z")));
    expect((await ask("reconcile")).counts.recovered).toBe(1);
    expect((await ask("reconcile", { since: "2026-03-01" })).counts.recovered).toBe(0);
  });

  test("a lost sign-up is welcomed, and a lost opt-out arrives although its customers/update did not get lost", async () => {
    const { admin, post, ask, settled, cdp, cloud } = await startKnownShop({ api });
    await post("customers/create", sampleCustomer(1, times(10)));
    await post(
      "customers_email_marketing_consent/update",
      emailConsent(1, "subscribed", "2026-03-02T10:10:00Z"),
    );
    await post("customers/update", sampleCustomer(1, times(20, 10)));
    await post("customers/update", sampleCustomer(2, times(20, 15))).then(settled);
    expect(fired(cloud)).toEqual(["welcome FRAACM_1"]);

    const { email_marketing_consent } = emailConsent(1, "unsubscribed", "2026-03-02T10:20:00Z");
    admin.customers.push(
      sampleCustomer(1, { ...times(20, 10), email_marketing_consent }),
      sampleCustomer(2, times(20, 15)),
    );
    expect((await ask("reconcile")).counts.recovered).toBe(2);
    await settled();
    expect(
      accepted(
        cdp.profiles.find((one) => one.SourceAccountNumber === "FRAACM_1"),
        NEWS,
      ),
    ).toBe(false);
    expect(fired(cloud)).toEqual(["welcome FRAACM_1", "welcome FRAACM_2"]);
    expect((await ask("reconcile", { since: "2026-03-01" })).counts.recovered).toBe(0);
  });

  test("sync creates what the routes need; a deleted subscription is restored and reported", async () => {
    const { admin, json, cli, ask, mails } = await startShopSystem({ api });
    expect(await cli("shopify", "webhooks", "sync")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("give --url"),
    });
    admin.webhooks.push({ topic: "orders/create", address: "https://other.example/hook" });
    expect(await json("shopify", "webhooks", "sync", "--url", "https://hooks.example")).toMatchObject([
      { counts: { needed: 11, created: 11 } },
    ]);
    expect(admin.webhooks).toContainEqual({
      topic: "customers_email_marketing_consent/update",
      address: "https://hooks.example/webhooks/shopify",
    });
    expect(admin.webhooks.map(({ topic }) => topic)).toContain("customers/delete");
    expect((await ask("sync-webhooks")).counts.created).toBe(0);

    const [deleted] = admin.webhooks.splice(1, 1);
    expect((await ask("reconcile")).counts.restored).toBe(1);
    expect([admin.webhooks.length, admin.webhooks.at(-1)]).toEqual([12, deleted]);
    await expect
      .poll(() => mails("A webhook subscription was restored")[0]?.text)
      .toContain("orders/create had been deleted");
  });

  test("with fetchBeforeProcess the shop's state counts, and the webhook only if the shop has none", async () => {
    const { admin, post, nextFile, outcomes, json } = await startShopSystem({
      api,
      admin: { fetchBeforeProcess: true },
    });
    admin.orders.push(sampleOrder(1, { name: "fetched" }), sampleOrder(2, { name: "fetched" }));
    admin.script(/json/, { status: 503 }, "reset");
    await post("orders/create", sampleOrder(1, { name: "sent" }));
    await post("orders/updated", { id: 2 });
    await post("orders/create", sampleOrder(3, { name: "sent" }));
    await post("orders/updated", { id: 4 });
    await expect
      .poll(async () => (await outcomes("reconciler")).sort())
      .toEqual(["fetched", "fetched", "gone", "taken-as-sent"]);
    expect([...new Set(cells(await nextFile(), "id", "name"))]).toEqual(["1 fetched", "2 fetched", "3 sent"]);
    expect((await json("replay")).events).toBe(3);
  });
});

test("the schedule catches up after downtime, and mails nobody about what was there before Cartwire", async () => {
  const { admin, clock, reconfigure, inbox, settled, cloud, nextFile } = await startShopSystem();
  admin.orders.push(sampleOrder(1));
  await reconfigure({ reconcileMinutes: 15 });
  await expect.poll(inbox).toMatchObject([{ origin: "backfill" }]);
  admin.orders.push(sampleOrder(2, times(10)));
  clock.set("2026-03-02T20:00:00Z");
  await expect.poll(inbox).toMatchObject([{}, { origin: "reconcile", event: "order.created" }]);
  await settled();
  expect([fired(cloud), (await nextFile()).rows.length]).toEqual([["order 2"], 4]);
});

test("a later change repeats no order.created and no order.paid, however long ago they came", async () => {
  const { admin, post, ask, drained, hook, clock } = await startKnownShop({
    routes: [{ events: ["order.created", "order.paid"], to: "hook" }],
  });
  const sent = () => hook.requests.map(({ body }) => `${body.data.id} ${body.type}`).sort();
  for (const id of [1, 2, 3])
    await post("orders/create", sampleOrder(id, { ...times(10), financial_status: "pending" }));
  await drained("hook");
  await post("orders/paid", sampleOrder(1, times(15, 10)));
  admin.orders.push(sampleOrder(1, { ...times(20, 10), note: "edited" }), sampleOrder(2, times(20, 10)));
  await ask("reconcile").then(() => drained("hook"));
  const first = ["1 order.created", "1 order.paid", "2 order.created", "2 order.paid", "3 order.created"];
  expect(sent()).toEqual(first);

  // The inbox is entered by the server's time, so a run must start after the real now to leave all that behind.
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
  const later = { ...times(10), updated_at: inHours(2) };
  clock.set(inHours(3));
  admin.orders = [sampleOrder(1, { ...later, note: "again" }), sampleOrder(3, later)];
  await ask("reconcile", { since: inHours(1) }).then(() => drained("hook"));
  expect(sent()).toEqual([...first, "3 order.paid"]);
});

test("an older order's lost order.paid is published although its version is held", async () => {
  const { admin, post, ask, drained, hook, clock } = await startKnownShop({
    routes: [{ events: ["order.paid"], to: "hook" }],
  });
  const pending = { ...times(10), financial_status: "pending" };
  await post("orders/paid", sampleOrder(1, times(15, 10))).then(() => drained("hook"));
  const later = { ...times(10), updated_at: "2026-03-02T12:10:00Z" };
  admin.orders.push(sampleOrder(1, later), sampleOrder(2, later));
  clock.set("2026-03-02T12:30:00Z");
  for (const order of admin.orders) {
    await post("orders/create", sampleOrder(order.id, pending));
    await post("orders/updated", order);
  }
  expect((await ask("reconcile", { since: "2026-03-02T12:00:00Z" })).counts.recovered).toBe(1);
  await drained("hook");
  expect(hook.requests.map(({ body }) => body.data.id)).toEqual(["1", "2"]);
});

test("doctor says so when a reply of the Admin API has no data", async () => {
  const { admin, cli } = await startShopSystem();
  admin.fault = ({ path }) =>
    path.endsWith("graphql.json") ? { status: 200, body: { orders: [] } } : undefined;
  expect((await cli("doctor")).stdout).toContain("Shopify's reply to a GraphQL query has no data");
});

test("app/uninstalled stops the polling until the app is back; another API version is a warning", async () => {
  const { admin, post, poll, ask, outcomes, mails, logs } = await startShopSystem();
  await post("app/uninstalled", { id: 1 }, { headers: { "x-shopify-triggered-at": "2026-03-02T09:59:00Z" } });
  await expect.poll(() => outcomes("reconciler")).toEqual(["polling-stopped"]);
  expect([(await poll()).note, (await ask("reconcile")).note, admin.requests]).toEqual([
    ...range(2).map(() => expect.stringContaining("uninstalled")),
    [],
  ]);
  await expect.poll(() => mails("The app was uninstalled from a shop")).toHaveLength(1);

  admin.version = "2027-01";
  await ask("sync-webhooks", { url: "https://hooks.example" });
  await post("app/uninstalled", { id: 1 }, { headers: { "x-shopify-triggered-at": "2026-03-02T09:59:00Z" } });
  await expect.poll(() => outcomes("reconciler")).toEqual(["polling-stopped", "installed-again"]);
  expect((await poll()).counts).toEqual({ listed: 0, published: 0 });
  expect(logs.filter(({ served }) => served)).toMatchObject([
    { level: "warn", asked: "2026-10", served: "2027-01" },
  ]);
});

test("a backfill checks its row counts, resumes where it broke off, and fires no journey, nor does its replay", async () => {
  const { admin, ask, json, inbox, settled, cloud, cdp, replica, nextFile } = await startShopSystem({
    // Megabytes of orders can hold a busy machine's thread for longer than the tests' usual lease.
    env: { CARTWIRE_LEASE_MS: "60000", CARTWIRE_ACK_WAIT_MS: "60000" },
  });
  admin.customers.push(sampleCustomer(1));
  admin.orders.push(...range(60).map((id) => sampleOrder(id, { note: "x".repeat(200_000) })));
  const backfill = () => ask("backfill", { store: "acme-fr", since: "2026-01-01" });
  admin.fault = ({ path }) =>
    path === "/bulk/2.jsonl"
      ? { status: 200, body: admin.bulkResults[1].lines.slice(0, -1).join("\n") }
      : undefined;
  expect((await backfill()).error).toBe(
    "the bulk result has 60 orders in 239 rows, and Shopify counted 60 in 240",
  );
  expect(await inbox()).toHaveLength(1);

  admin.fault = undefined;
  const { broker } = replica.context;
  const publish = broker.publish.bind(broker);
  let stored = 0;
  vi.spyOn(broker, "publish").mockImplementation((stream, ...rest) =>
    stream.name === "INBOX" && ++stored === 50
      ? Promise.reject(new Error("cut off"))
      : publish(stream, ...rest),
  );
  expect((await backfill()).error).toBe("cut off");
  expect((await backfill()).counts).toEqual({ customers: 1, orders: 60 });
  expect([admin.bulkResults.length, stored < 90]).toEqual([2, true]);

  await json("replay", "--yes").then(settled);
  expect([(await nextFile()).rows.length, cdp.profiles.length, cloud.entries]).toEqual([120, 1, []]);
});

test("connect checks the redirect, and its refresh token rotates across expiries and replicas", async () => {
  const { admin, env, poll, clock, replica, start } = await startShopSystem();
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");

  const command = launch(
    [
      "shopify",
      "connect",
      "--store",
      "acme-fr",
      "--port",
      `${port}`,
      "--redirect-url",
      `http://127.0.0.1:${port}/cb`,
    ],
    env,
  );
  await expect.poll(() => command.output.stderr).toContain("/admin/oauth/authorize");
  const approved = await fetch(/http\S+authorize\S+/.exec(command.output.stderr)[0], { redirect: "manual" });
  const redirect = approved.headers.get("location");
  const visit = async (url) => (await fetch(url)).text();
  expect(await visit(redirect.replace("state=", "state=0"))).toContain("its state");
  expect(await visit(redirect.replace("code=", "code=0"))).toContain("its HMAC");
  await visit(redirect);
  expect(await command.ended).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("acme-fr is connected"),
  });

  await poll();
  await replica.stop();
  await start();
  for (const hour of [11, 12]) {
    clock.set(`2026-03-02T${hour}:00:00Z`);
    expect((await poll()).error).toBeUndefined();
  }
  const refreshes = calls(admin, /access_token/)
    .slice(1)
    .map(({ body }) => body.refresh_token);
  expect(new Set(refreshes.filter(Boolean)).size).toBe(3);

  admin.app.expire();
  expect((await poll()).error).toContain("cartwire shopify connect --store acme-fr");
});
