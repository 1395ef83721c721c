import { readdir, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stagedOrdersStream } from "@cartwire/contracts";
import { range } from "@cartwire/harness/fixtures.ts";
import { cells, startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { sampleOrder } from "@cartwire/sandbox";
import fc from "fast-check";
import pMap from "p-map";
import { expect, test } from "vitest";

const lines = (...ids) => ({ line_items: ids.map((id) => ({ id })) });
const NUMBERING = ["line_items-line_number", "line_items-id"];

test("an order becomes these exact bytes", async () => {
  const { post, exportNow, files, folderOf } = await startOrderSystem();
  await post("orders/create", sampleOrder(1001, { id: 820982911946154508n }));
  expect(await exportNow()).toMatchObject([{ store: "acme-fr", files: [{ orders: 1, rows: 2 }] }]);

  const [file] = await files();
  const order =
    '"820982911946154508","#1001","1001","buyer@example.com","2026-03-02T09:15:00","2026-03-02T09:15:05","","paid","",' +
    '"EUR","34.80","0.00","5.80","39.70","true","false","","Standard","4.90",' +
    '"FRAACMSHPF7001","Sample","Buyer","1 Rue de l\'Exemple","Orléans","45000","FRA",' +
    '"Sample","Buyer","1 Rue de l\'Exemple","","Orléans","","45000","FRA","+33 1 99 00 00 01"';
  const store = '"FRAACM","FRE","Acme","FRAACMSHOPTXN","FRAACMSHOPCUST","FRAACMSHOPSHIP"';
  expect(file.text.split("\r\n").slice(1)).toEqual([
    `${order},"1","10011","501","TEA-01","Thé vert","2","2","9.90","0.00",${store}`,
    `${order},"2","10012","502","MUG-07","Mug, 4"" wide","1","1","15.00","0.00",${store}`,
    "",
  ]);
  expect(file.headers.slice(44).join()).toBe(
    "brand_org_code,language_code,vendor,txn_src_code,acct_src_code_cust,acct_src_code_ship",
  );
  expect(file.name).toMatch(/^ACME-FR_2026030210\d{4}\.txt\.pgp$/);
  expect((await stat(join(folderOf(), file.name))).mode & 0o777).toBe(0o644);
});

test("each store gets its own file, with headers only if it has no orders", async () => {
  const { post, exportNow, files } = await startOrderSystem({ stores: ["acme-fr", "acme-de"] });
  await post("orders/create", version(1, 0));
  await exportNow();
  expect(await files("acme-fr")).toMatchObject([{ rows: [{ id: "1" }] }]);
  expect(await files("acme-de")).toMatchObject([{ rows: [], headers: { length: 50 } }]);
});

test("any order of arrival gives the same file", async () => {
  const { post, exportNow, files } = await startOrderSystem({ stores: range(12).map((run) => `run${run}`) });
  const at = (time) => ({ "x-shopify-triggered-at": `2026-03-02T09:${time}Z` });
  const webhooks = [
    ["orders/create", version(1, 0), at("00:01")],
    ["orders/updated", version(1, 5, lines(2, 1)), at("05:01")],
    ["orders/updated", version(1, 5, lines(2, 1)), at("05:01")],
    ["orders/paid", version(2, 7, { name: "early" }), at("07:00.000000001")],
    ["orders/updated", version(2, 7, { name: "late" }), at("07:00.000000002")],
    ["orders/create", version(3, 0, { name: "created" }), at("00:00")],
    ["orders/cancelled", version(3, 0, { name: "cancelled" }), at("00:00")],
    ["orders/create", version(4, 1, { created_at: "2026-03-01T00:00:00Z" }), at("01:00")],
  ];
  const texts = new Set();
  let run = 0;
  const arrivals = fc.shuffledSubarray(webhooks, { minLength: webhooks.length });
  const property = fc.asyncProperty(arrivals, async (arrival) => {
    const store = `run${++run}`;
    for (const [topic, body, headers] of arrival) await post(topic, body, { store, headers });
    await exportNow({ store });
    const [file] = await files(store);
    expect(cells(file, "id", "name", ...NUMBERING)).toEqual([
      "4 v1 1 1",
      "1 v5 1 2",
      "1 v5 2 1",
      "2 late 1 1",
      "3 cancelled 1 1",
    ]);
    texts.add(file.text);
  });
  await fc.assert(property, { seed: 2, numRuns: 12, endOnFailure: true });
  expect(texts.size).toBe(1);
});

test("after an export only a newer version is sent, with its lines numbered as before", async () => {
  const { post, nextFile, outcomes, broker } = await startOrderSystem();
  await post("orders/create", version(1, 0, lines(7, 8)));
  await post("orders/updated", version(1, 5, lines(7, 8)));
  expect(await nextFile("name", ...NUMBERING)).toEqual(["v5 1 7", "v5 2 8"]);

  await post("orders/updated", version(1, 3, lines(7, 8)));
  await post("orders/paid", version(1, 5, lines(7, 8)));
  expect(await nextFile("name")).toEqual([]);

  await post("orders/updated", version(1, 9, lines(8, 7)));
  expect(await nextFile("name", ...NUMBERING)).toEqual(["v9 1 7", "v9 2 8"]);
  expect((await outcomes("cdp")).filter((reason) => reason !== "staged").sort()).toEqual([
    "already-exported",
    "exported",
    "exported",
    "superseded",
    "superseded",
  ]);
  expect((await broker.streamInfo(stagedOrdersStream("cdp"))).state.messages).toBe(0);
});

test("an order with added lines goes on with those that the CDP has, and they are reported once", async () => {
  const { post, nextFile, deadLetters, configure, configFor, json } = await startOrderSystem();
  const shown = ["financial_status", ...NUMBERING];
  await post("orders/create", version(1, 0, { ...lines(7, 8), financial_status: "paid" }));
  await nextFile();
  await post("orders/updated", version(1, 3, { ...lines(9, 7, 8), financial_status: "partially_paid" }));
  expect(await nextFile(...shown)).toEqual(["partially_paid 1 7", "partially_paid 2 8"]);
  await post("orders/cancelled", version(1, 5, { ...lines(9, 7, 8), financial_status: "refunded" }));
  expect(await nextFile(...shown)).toEqual(["refunded 1 7", "refunded 2 8"]);
  expect(await deadLetters()).toMatchObject([
    { reason: "lines-changed", detail: expect.stringContaining("first export (9)") },
  ]);

  await post("orders/updated", version(1, 7, { ...lines(9, 7, 8, 10), financial_status: "refunded" }));
  expect(await nextFile("line_items-id")).toEqual(["7", "8"]);
  expect(await deadLetters()).toHaveLength(2);
  await configure(configFor({ sendChangedLines: true }));
  await json("dead-letters", "retry", "--all");
  expect(await nextFile(...NUMBERING)).toEqual(["1 7", "2 8", "3 9", "4 10"]);
  expect(await deadLetters()).toEqual([]);
});

test("a column that is added while orders are staged is filled, and an order that breaks it holds back no other", async () => {
  const { post, nextFile, drained, deadLetters, configure, configFor, json } = await startOrderSystem();
  const columns = (from) => configure(configFor({ columns: ["id", "app_id", { name: "n", from }] }));
  await post("orders/create", version(1, 0, { app_id: 5, po_number: "12" }));
  await post("orders/create", version(2, 0, { po_number: "secret" }));
  await drained("cdp");
  await columns("$number(po_number) * 2");
  await post("orders/create", version(3, 0, { po_number: "secret" }));
  expect(await nextFile("id", "app_id", "n")).toEqual(["1 5 24"]);
  const failure = {
    reason: "rule-failed",
    detail: expect.stringMatching(/^the expression for "n": (?!.*secret)/),
  };
  expect(await deadLetters()).toMatchObject([
    { ...failure, entityId: "3" },
    { ...failure, entityId: "2" },
  ]);

  await columns("po_number");
  await json("dead-letters", "retry", "--all");
  expect(await nextFile("id", "n")).toEqual(["2 secret", "3 secret"]);
});

test("a line that has gone after an export is a dead letter, which the setting and a retry send", async () => {
  const { post, nextFile, deadLetters, configure, configFor, json } = await startOrderSystem();
  await post("orders/create", version(1, 0, lines(7, 8)));
  await nextFile();
  await post("orders/updated", version(1, 3, lines(7, 8)));
  await post("orders/updated", version(1, 5, lines(9, 8)));
  expect(await nextFile("name")).toEqual(["v3", "v3"]);
  expect(await deadLetters()).toMatchObject([
    {
      reason: "lines-changed",
      entityId: "1",
      detail: expect.stringMatching(/lines changed after it was exported in ACME-FR_/),
    },
  ]);

  await configure(configFor({ sendChangedLines: true }));
  expect(await json("dead-letters", "retry", "--all")).toHaveLength(1);
  expect(await nextFile("name", ...NUMBERING)).toEqual(["v5 2 8", "v5 3 9"]);
});

test("lines that change while the first version waits for its upload are caught at the next export", async () => {
  const { post, outcomes, clock, files, deadLetters, replica, start } = await startOrderSystem();
  clock.set("2026-03-02T14:59:00Z");
  await post("orders/create", version(1, 0, lines(7)));
  clock.set("2026-03-02T15:00:00Z");
  await post("orders/updated", version(1, 5, lines(7, 8)));
  await expect.poll(async () => (await outcomes("cdp")).length).toBeGreaterThanOrEqual(2);
  await replica.stop();

  clock.set("2026-03-03T15:01:00Z");
  await start();
  await expect.poll(async () => (await files()).map((file) => cells(file, "name"))).toEqual([["v0"], ["v5"]]);
  await expect.poll(deadLetters).toMatchObject([{ reason: "lines-changed" }]);
});

test("a window runs from cutoff to cutoff by arrival, and missed ones are caught up in order", async () => {
  const { post, clock, files, replica, start, json } = await startOrderSystem({
    services: ["cdp-order-adapter"],
  });
  await expect.poll(async () => (await json("status")).orderFiles).toHaveLength(1);
  await replica.stop();
  await start(["shopify-gateway"]);
  const arrivals = { 1: "02T14:59:59.999", 2: "02T15:00:00.000", 3: "04T09:00:00.000", 4: "05T15:00:00.000" };
  const running = clock.now;
  for (const id of [4, 2, 1, 3]) {
    clock.now = () => Date.parse(`2026-03-${arrivals[id]}Z`);
    await post("orders/create", version(id, 0));
  }

  clock.now = running;
  clock.set("2026-03-05T15:01:00Z");
  await start(["cdp-order-adapter", "router"]);
  await expect
    .poll(async () => (await files()).map((file) => [file.name, ...cells(file, "id")]))
    .toEqual([
      ["ACME-FR_20260302150000.txt.pgp", "1"],
      ["ACME-FR_20260303150000.txt.pgp", "2"],
      ["ACME-FR_20260304150000.txt.pgp", "3"],
      ["ACME-FR_20260305150000.txt.pgp"],
    ]);
  await expect.poll(async () => (await json("status")).orderFiles).toMatchObject([{ staged: 1 }]);
});

test("two replicas send one file per store and window", async () => {
  const stores = range(8).map((number) => `store${number}`);
  const { post, start, clock, files, sftp, exportNow, json } = await startOrderSystem({ stores });
  await start(["cdp-order-adapter", "router"]);
  await expect.poll(async () => (await json("status")).orderFiles).toHaveLength(8);
  for (const store of stores)
    await Promise.all(range(10).map((id) => post("orders/create", version(id, 0), { store })));
  clock.set("2026-03-02T15:00:30Z");
  await exportNow();

  for (const store of stores) expect((await files(store)).map(({ rows }) => rows.length)).toEqual([10, 0]);
  expect(sftp.requests.filter(({ operation }) => operation === "RENAME")).toHaveLength(8 * 2 * 2);
});

test("an archived file can be listed, and sent again by another replica", async () => {
  const { post, json, cli, files, folderOf, replica, start } = await startOrderSystem();
  await post("orders/create", version(1, 0));
  await json("export", "run");
  const sent = await files();
  expect(await json("export", "list")).toMatchObject([
    { name: sent[0].name, orders: 1, folder: "in/acme-fr" },
  ]);

  await replica.stop();
  await start(["cdp-order-adapter"]);
  await json("export", "resend", sent[0].name);
  expect(await readdir(folderOf())).toHaveLength(2);
  await rm(folderOf(), { recursive: true });
  await json("export", "resend", sent[0].name);
  expect(await files()).toEqual(sent);
  expect(await cli("export", "run", "--store", "acme-f")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean "acme-fr"?'),
  });
});

test("a store that loses its route still gets the orders that were waiting", async () => {
  const { post, outcomes, configure, configFor, nextFile } = await startOrderSystem();
  await post("orders/create", version(1, 0));
  await expect.poll(() => outcomes("cdp")).toEqual(["staged"]);
  await configure({ ...configFor(), routes: [] });
  expect(await nextFile("id")).toEqual(["1"]);
});

test("a sender that is no shop has no file, although the route names no stores", async () => {
  const { configure, configFor, exportNow } = await startOrderSystem();
  const config = configFor();
  await configure({
    ...config,
    stores: [...config.stores, { id: "tool", provider: "hmac", webhookSecrets: ["s"] }],
  });
  expect((await exportNow()).map(({ store }) => store)).toEqual(["acme-fr"]);
});

test("a window of many blocks has each order once, in its newest version and its place", async () => {
  const { post, exportNow, files } = await startOrderSystem({ stores: ["acme-fr", "acme-de"] });
  // Most lie in the stream as they will in the file. Every tenth was created long before, and comes out of turn.
  const createdAt = (id) =>
    new Date(Date.UTC(2026, 1, id % 10 ? 20 : 1, 0, 0, id % 10 ? id : -id)).toISOString();
  const send = (id, minute, store) =>
    post("orders/updated", version(id, minute, { created_at: createdAt(id) }), { store });
  const ids = range(640);
  await pMap(ids, (id) => Promise.all([send(id, 2), id % 8 || send(id, 3, "acme-de")]), { concurrency: 16 });
  await pMap(range(40), (n) => send(16 * n, n % 2 ? 1 : 5), { concurrency: 16 });
  await exportNow();

  const inFileOrder = (some) => some.toSorted((a, b) => createdAt(a).localeCompare(createdAt(b)));
  expect(cells((await files("acme-fr"))[0], "id", "name")).toEqual(
    inFileOrder(ids).map((id) => `${id} v${id % 32 ? 2 : 5}`),
  );
  expect(cells((await files("acme-de"))[0], "id", "name")).toEqual(
    inFileOrder(ids.filter((id) => id % 8 === 0)).map((id) => `${id} v3`),
  );
});

test("a hidden copy that a frozen exporter has left of an earlier file goes with the next upload", async () => {
  const { exportNow, folderOf } = await startOrderSystem();
  const [{ files }] = await exportNow();
  const { name } = files[0];
  const ours = [`.${name}.b623aba361f3.part`, `.${name}.md5.0a1b2c3d4e5f.part`];
  const others = [
    `.X${name}.b623aba361f3.part`,
    ".ACME-FR_2_20260301150000.txt.pgp.b623aba361f3.part",
    ".notes.1.part",
  ];
  for (const hidden of [...ours, ...others]) await writeFile(join(folderOf(), hidden), "");
  await exportNow();
  expect((await readdir(folderOf())).filter((one) => one.startsWith(".")).sort()).toEqual(others.sort());
});
