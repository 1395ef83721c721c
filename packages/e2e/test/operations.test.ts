import { cartwire, launch } from "@cartwire/harness/command.ts";
import { calls } from "@cartwire/harness/customers.ts";
import { owned, READER_TOKEN, range, SECRET_KEY } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { ENDPOINTS } from "@cartwire/operations";
import { sampleCustomer, sampleOrder, startHttpPartner } from "@cartwire/sandbox";
import { generateKey } from "openpgp";
import { expect, test } from "vitest";

const lanes = ({ destinations }) => destinations.map(({ id, status }) => `${id} ${status}`);

test("did order #1042 reach the CDP, and in which file?", async () => {
  const { post, settled, nextFile, replica, json, cli, cloud } = await startShopSystem();
  cloud.script(/events$/, { status: 503, body: "busy" });
  await post(
    "orders/create",
    sampleOrder(1041, { email: "other@example.com", customer: null, financial_status: "pending" }),
  );
  await post("orders/create", sampleOrder(1042, { id: 820982911946154508n }), {
    headers: { "x-correlation-id": "Follow-Me" },
  });
  await settled();
  const find = async (query) => (await replica.api(`events?query=${encodeURIComponent(query)}`)).items;
  expect(lanes((await find("#1042"))[0])).toEqual(["file waiting", "ims delivered", "sfmc delivered"]);

  const { name } = await nextFile();
  for (const query of ["#1042", "1042", "820982911946154508", "7001", "BUYER@example.com", "follow-me"]) {
    expect(await find(query)).toMatchObject([
      { name: "#1042", status: "delivered", destinations: [{ id: "file", file: name }, {}, {}] },
    ]);
  }
  expect(await find("104")).toEqual([]);
  expect((await cli("events", "search", "#1042")).stdout).toContain(`file: delivered (${name})`);

  await replica.stop();
  const shown = await json("events", "show", (await json("events", "search", "1042"))[0].eventId);
  expect(shown.payload).toContain('"id":820982911946154508');
  expect(shown.steps.filter(({ queue }) => queue === "sfmc")).toMatchObject([
    {
      attempt: 1,
      outcome: "retry",
      detail: expect.stringMatching(/answered 503$/),
      reply: "busy",
      calls: [{ status: 200 }, { status: 503, ms: expect.any(Number) }],
    },
    { attempt: 2, outcome: "done", calls: [{ status: 201 }] },
  ]);
});

test("filters, pages and free text, also for what the router has not reached", async () => {
  const { post, send, clock, replica, start, drained } = await startOrderSystem({
    stores: ["acme-fr", "acme-de"],
    services: ["shopify-gateway", "console"],
  });
  for (const id of range(5))
    await post("orders/create", version(id, 0, { note: id === 2 ? "Ring / Klingel & Tür" : "" }));
  clock.set("2026-03-02T12:00:00Z");
  await post("orders/paid", version(6, 0), { store: "acme-de" });
  await send("orders/create", { id: 7 });
  const ids = async (query) =>
    (await replica.api(`events?${query}`)).items.map(({ entityId }) => entityId).join(" ");
  expect(await replica.api("events?query=3")).toMatchObject({
    items: [{ status: "waiting", destinations: [] }],
  });

  await start(["router", "cdp-order-adapter"]);
  await drained("cdp");
  const filters = [
    "store=acme-de",
    "event=order.paid",
    "status=failed",
    "until=2026-03-02T11:00:00Z",
    `text=${encodeURIComponent("/ klingel & tür")}`,
  ];
  expect(await Promise.all(filters.map(ids))).toEqual(["6", "6", "7", "5 4 3 2 1", "2"]);
  const first = await replica.api("events?store=acme-fr&status=waiting&limit=3");
  expect([first.items.length, await ids(`store=acme-fr&status=waiting&cursor=${first.next}`)]).toEqual([
    3,
    "2 1",
  ]);
  expect(await replica.api("events?status=lost")).toMatchObject({
    code: 400,
    detail: expect.stringContaining("status"),
  });
});

test("every route needs a token; the read-only one changes nothing and sees no personal data", async () => {
  const { post, drained, replica, sftp } = await startOrderSystem();
  await post("orders/create", sampleOrder(1, { never_seen: "Buyer" })).then(() => drained("cdp"));
  for (const { method, path } of ENDPOINTS) {
    const call = (token) => replica.api(path.slice(5), { token, body: method === "post" ? {} : undefined });
    expect([path, (await call("a guess")).code, (await call(READER_TOKEN)).code === 403]).toEqual([
      path,
      401,
      method === "post",
    ]);
  }

  const read = (path) => replica.api(path, { token: READER_TOKEN });
  const found = await read("events?query=1");
  const shown = await read(`events/show?id=${found.items[0].eventId}`);
  const seen = JSON.stringify([found, shown, await read("status")]);
  for (const text of ["buyer@", "Buyer", "Exemple", "45000", "+33", sftp.login.password])
    expect(seen).not.toContain(text);
  expect(JSON.parse(shown.payload)).toMatchObject({
    id: 1,
    total_price: "39.70",
    email: "•••",
    line_items: [{ sku: "TEA-01" }, {}],
  });
  expect((await read("events?text=Buyer")).code).toBe(400);
});

test("dead letters are grouped by cause, handled by group, alerted as they grow, and all of it is audited", async () => {
  const { send, json, mails } = await startOrderSystem({ env: { CARTWIRE_STALL_MS: "3000" } });
  for (const id of range(10)) await send("themes/publish", { id });
  await send("orders/create", "{");
  const groups = async () =>
    (await json("dead-letters", "list", "--groups")).map(({ reason, count }) => `${count} ${reason}`);
  expect(await groups()).toEqual(["10 unhandled-topic", "1 unreadable-body"]);
  await expect
    .poll(() => mails("A group of dead letters is growing")[0]?.text)
    .toContain("router has 10 dead letters");
  await json("dead-letters", "discard", "--all", "--reason", "unhandled-topic");
  expect(await groups()).toEqual(["1 unreadable-body"]);
  expect(await json("audit")).toMatchObject([
    {
      action: "dead-letters discard",
      actor: expect.stringContaining("(command)"),
      detail: { reason: "unhandled-topic" },
    },
  ]);
});

test("a paused destination gets nothing, holds up no other, and catches up when resumed", async () => {
  const { post, replica, settled, cdp, cloud, json, cli } = await startShopSystem();
  await json("pause", "cdp");
  await json("pause", "file");
  await post("customers/update", sampleCustomer(1));
  await post("orders/paid", sampleOrder(1));
  await expect.poll(() => cloud.entries).toHaveLength(1);
  await expect
    .poll(async () => (await replica.api("status")).queues.find(({ queue }) => queue === "cdp"))
    .toMatchObject({ paused: true, waiting: 1 });
  expect([cdp.requests, (await replica.admin("/readyz")).status]).toEqual([[], 200]);
  expect((await cli("export", "run")).stderr).toContain("file is paused");

  await replica.api("destinations/resume", { body: { destination: "cdp" } }).then(settled);
  expect(cdp.profiles).toHaveLength(1);
});

test("--force resends the newest version, and mails again only at a named destination", async () => {
  const { post, settled, nextFile, json, cdp, cloud } = await startShopSystem();
  await post("customers/create", sampleCustomer(1));
  await post("orders/updated", sampleOrder(1, { name: "newer", updated_at: "2026-03-02T09:50:00Z" }));
  await post("orders/create", sampleOrder(1)).then(settled);
  await nextFile();
  const before = calls(cdp, /^POST .*profiles/).length;

  await json("replay", "--force", "--yes").then(settled);
  expect((await nextFile()).rows.map(({ name }) => name)).toEqual(["newer", "newer"]);
  expect([calls(cdp, /^POST .*profiles/).length - before, cloud.entries.length]).toEqual([1, 2]);
  await json("replay", "--force", "--yes", "--destination", "cdp").then(settled);
  await json("replay", "--force", "--yes", "--destination", "ims").then(settled);
  expect(cloud.entries.map((entry) => entry.EventDefinitionKey).sort()).toEqual([
    "order",
    "order",
    "welcome",
  ]);
});

test("a replay does not run ahead of its destination, and Ctrl-C cancels it", async () => {
  const { post, drained, env, broker, replica, start } = await startOrderSystem();
  for (const batch of range(8, 0))
    await Promise.all(range(50, 50 * batch).map((id) => post("orders/create", version(id, 0))));
  await drained("cdp");
  await replica.stop();
  await start(["router"]);

  const queued = async () => (await broker.manager.streams.info("QUEUE_cdp")).state.messages;
  const command = launch(["replay", "--yes"], env);
  await expect.poll(queued).toBeGreaterThanOrEqual(100);
  const { code, stderr } = await command.kill("SIGINT");
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(
      /^Replaying 400 events.*\nCancelled after [12]00 events. To go on, add --from-seq [12]01/,
    ),
  ]);
});

test("doctor tries every partner, sends no data, and says what to fix", async () => {
  const { cli, admin, cdp, cloud, sftp } = await startShopSystem();
  const doctor = async () => {
    const { code, stdout } = await cli("doctor", "--json");
    return [
      code,
      JSON.parse(stdout)
        .filter(({ status }) => status !== "ok")
        .map(({ subject, detail }) => `${subject}: ${detail}`),
    ];
  };
  const unknown = "NATS: sync: it cannot be seen from here";
  expect(await doctor()).toEqual([0, [unknown]]);
  expect([...cdp.requests, ...cloud.requests].map(({ path }) => path)).toEqual([
    "/api/v1/authorization/tokens",
    "/v2/token",
  ]);
  expect(sftp.requests).toEqual([]);

  admin.scopes = ["write_orders"];
  cloud.fault = () => ({ status: 401, body: "invalid_client" });
  await sftp.stop();
  expect(await doctor()).toEqual([
    1,
    [
      unknown,
      "acme-fr: Admin API: the app lacks read_customers, read_products",
      expect.stringMatching(/file: SFTP: .*ECONNREFUSED/),
      expect.stringMatching(/sfmc: login: .*401/),
    ],
  ]);
});

test("a stalled consumer, a quiet store and an expiring key reach a Slack-compatible webhook", async () => {
  const slack = await owned(startHttpPartner(() => ({ status: 200, body: "ok" })));
  const { configure, configFor, post, clock, start, logs } = await startOrderSystem({
    services: ["shopify-gateway", "notifier"],
    env: { CARTWIRE_STALL_MS: "3000" },
  });
  const { publicKey } = await generateKey({ userIDs: { name: "Test" }, keyExpirationTime: 10 * 86_400 });
  await configure({
    ...configFor({ pgpPublicKey: publicKey }),
    alerts: { webhookUrl: `${slack.url}/hush-hush` },
  });
  await post("orders/create", version(1, 0));
  clock.set(new Date().toISOString());
  await start(["cdp-order-adapter"]);

  const titles = () => slack.requests.map(({ body }) => body.text.split("*")[1]).sort();
  await expect
    .poll(titles)
    .toEqual(["A PGP key is about to expire", "A consumer has stalled", "A store has gone quiet"]);
  expect(JSON.stringify(logs)).not.toContain("hush-hush");
});

test("after a rotation the old key opens nothing, and the new one finds everything", async () => {
  const { post, drained, replica, env, start, cli, folder } = await startOrderSystem();
  await post("orders/create", sampleOrder(1)).then(() => drained("cdp"));
  await replica.stop();
  const fresh = { CARTWIRE_SECRET_KEY: "n".repeat(32) };
  expect((await cli("secrets", "rotate")).stderr).toContain("CARTWIRE_PREVIOUS_SECRET_KEY");
  const rotated = await cartwire(
    ["secrets", "rotate"],
    { ...env, ...fresh, CARTWIRE_PREVIOUS_SECRET_KEY: SECRET_KEY },
    folder,
  );
  expect(rotated.stdout).toContain("3 credentials encrypted");

  expect((await cli("config", "export")).stderr).toContain("is not the key");
  const { api } = await start(undefined, fresh);
  await post("orders/create", sampleOrder(2));
  expect((await api("events?query=buyer@example.com")).items).toHaveLength(2);
});
