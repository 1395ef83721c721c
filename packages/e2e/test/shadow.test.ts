import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stagedOrdersStream } from "@cartwire/contracts";
import { at } from "@cartwire/harness/customers.ts";
import { owned } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { EMAIL, EVERYWHERE, holding, startPeopleSystem } from "@cartwire/harness/people.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { startReceiver } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const ALL = ["cdp", "cds", "ims", "sfmc", "actito", "hook"];
const each = (changes, ids = ALL) => Object.fromEntries(ids.map((id) => [id, changes]));
const inShadow = (ids) => (config) => {
  for (const id of ids) config[id].shadow = true;
};

test("in shadow mode no partner hears anything; afterwards they get every consent, and nobody is mailed for it", async () => {
  const system = await startPeopleSystem({
    to: { ...EVERYWHERE, hook: "order.* checkout.abandoned" },
    change: inShadow(ALL),
  });
  const { cdp, cds, cloud, actito, hook, replica } = system;
  await system.signUp();
  await system.consent("subscribed", 2);
  await system.abandon(5, { email: "other@example.com", customer: null });
  await system.order(1, { financial_status: "paid" });
  expect([cdp, cds, cloud, actito, hook].flatMap(({ requests }) => requests)).toEqual([]);

  const [{ eventId }] = (await replica.api("events?event=customer.created")).items;
  const { steps } = await replica.api(`events/show?id=${eventId}`);
  expect(
    steps
      .filter(({ wouldSend }) => wouldSend?.includes(EMAIL))
      .map(({ queue }) => queue)
      .sort(),
  ).toEqual(["actito", "cdp", "cds", "sfmc"]);
  const asReader = await replica.api(`events/show?id=${eventId}`, {
    token: system.env.CARTWIRE_READONLY_TOKEN,
  });
  expect(JSON.stringify(asReader)).not.toContain(EMAIL);

  await system.reconfigure(each({ shadow: false }));
  await expect.poll(() => system.subscribed()).toEqual([true, true, true]);
  await system.order(1, { financial_status: "paid", updated_at: at(30), note: "edited" });
  await system.abandon(5, { email: "other@example.com", customer: null, updated_at: at(40) });
  await system.replay({});
  expect(cloud.entries).toEqual([]);
  expect(hook.received.map(({ body }) => body.type)).toEqual(["order.updated"]);
  expect(JSON.stringify(actito.requests)).not.toContain("other@example.com");

  await system.order(2, { financial_status: "paid" });
  expect(system.mailed("order")).toMatchObject([{ OrderId: "2" }]);
  await replica.api("privacy/erase", { body: { email: EMAIL } });
  expect(await holding(system.broker, EMAIL)).toEqual([]);
});

test("an opt-out from a time back in shadow mode reaches the partner, and a mail that waited at the switch does not", async () => {
  const system = await startPeopleSystem();
  await system.signUp();
  await system.consent("subscribed", 2);
  expect(system.subscribed()).toEqual([true, true, true]);

  await system.reconfigure(each({ shadow: true }));
  await system.consent("unsubscribed", 5);
  expect(system.subscribed()).toEqual([true, true, true]);
  await system.replica.api("destinations/pause", { body: { destination: "ims" } });
  await system.send("orders/paid", { ...version(1, 1), financial_status: "paid", email: EMAIL });
  await system.drained();

  await system.reconfigure({});
  await system.replica.api("destinations/resume", { body: { destination: "ims" } });
  await expect.poll(() => system.subscribed()).toEqual([false, false, false]);
  await system.settled();
  expect(system.mailed("order")).toEqual([]);
  expect(system.mailed("welcome")).toHaveLength(1);
});

test("a shadow file is made and not sent, is compared by order and column, and holds no order back", async () => {
  const columns = ["id", "name", "email", "line_items-id"];
  const system = await startOrderSystem({ destination: { shadow: true, columns } });
  await system.post("orders/updated", version(1, 1));
  await system.post("orders/updated", version(1, 2, { line_items: [{ id: 1 }, { id: 2 }] }));
  await system.post("orders/updated", version(2, 1, { email: "zoë@example.com" }));
  await system.post("orders/updated", version(3, 1));
  expect(await system.exportNow()).toMatchObject([{ files: [{ orders: 3, shadow: true }] }]);
  await system.post("orders/updated", version(4, 1));
  await system.drained("cdp");
  expect(await system.files()).toEqual([]);

  async function diff(name, text, encoding = "utf8") {
    await writeFile(join(system.folder, name), Buffer.from(text, encoding));
    const { code, stdout, stderr } = await system.cli("export", "diff", name, "--json");
    return { code, stderr, ...(stdout && JSON.parse(stdout)) };
  }
  const same = "LINE_ITEMS-ID;ID;NAME;EMAIL\r\n2;1;v2;\r\n1;1;v2;\r\n1;2;v1;zoë@example.com\r\n1;3;v1;\r\n";
  expect(await diff("old.csv", same, "latin1")).toMatchObject({
    code: 0,
    orders: { theirs: 3, ours: 3, equal: 3 },
  });
  expect(await diff("mac.csv", same.normalize("NFD"))).toMatchObject({ code: 0, orders: { equal: 3 } });
  const other = "id,name,note,line_items-id\n1,v2,,1\n2,#2,,1\n9,v1,,1\n";
  expect(await diff("ACME-FR_20260302100500.txt", other)).toMatchObject({
    code: 1,
    onlyTheirs: ["9"],
    onlyOurs: ["3"],
    columnsOnlyTheirs: ["note"],
    columnsOnlyOurs: ["email"],
    rowCounts: [{ order: "1", theirs: 1, ours: 2 }],
    differences: [{ order: "2", row: 1, column: "name", theirs: "#2", ours: "v1" }],
  });
  expect((await diff("x.txt", "name,email\nv1,\n")).stderr).toContain("x.txt:1: it has no column id");

  await system.configure(system.configFor({ columns }));
  await system.post("orders/updated", version(3, 1));
  expect(await system.nextFile("id")).toEqual(["3", "4"]);

  // The period begins early enough for a replay of it to bring an order that was staged when it began.
  await system.post("orders/updated", version(5, 1));
  await system.drained("cdp");
  await system.configure(system.configFor({ columns, shadow: true }));
  await system.exportNow();
  await system.configure(system.configFor({ columns }));
  const { since } = system.replica.context.config.shadowPeriod("cdp");
  await system.replica.api("replay", { body: { since, confirm: true } });
  await system.drained("cdp");
  expect(await system.nextFile("id")).toContain("5");
});

test("an archive, a live feed and tenants' webhooks record in shadow mode too, and hand nothing on", async () => {
  const system = await startSystem();
  const login = {
    endpoint: (await owned(startReceiver())).url,
    region: "eu-west-1",
    accessKeyId: "a",
    secretAccessKey: "b",
  };
  const destinations = [
    { id: "lake", type: "s3", bucket: "lake", ...login },
    { id: "feed", type: "live-feed", origins: ["https://shop.example"] },
    { id: "tenants", type: "tenant-webhooks" },
  ].map((one) => ({ ...one, shadow: true }));
  await system.configure({
    destinations,
    routes: destinations.map(({ id }) => ({ events: ["order.*"], to: id })),
  });
  await system.start(["shopify-gateway", "router", "s3-archive", "live-feed", "webhook-adapter"]);
  await system.post("orders/create", version(1, 59, { created_at: at(59) }));
  await system.drained("lake", "feed", "tenants");
  for (const { id } of destinations)
    expect(await system.trail(id)).toMatchObject([{ reason: "shadowed", shadowSeq: expect.any(Number) }]);
  expect(await system.messages(stagedOrdersStream("lake"))).toEqual([]);
});
