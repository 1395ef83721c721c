import { digestOf, encodeFrame, INBOX, TRAIL } from "@cartwire/contracts";
import { TENANT_LOG } from "@cartwire/contracts/webhooks";
import { range } from "@cartwire/harness/fixtures.ts";
import { EMAIL, holding, startPeopleSystem } from "@cartwire/harness/people.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { termHash } from "@cartwire/runtime";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const services = [...WEBHOOK_SERVICES, "console"];
const erase = (replica, body) => replica.api("privacy/erase", { body });
const stranger = (id, changes) =>
  sampleOrder(id, {
    email: `other${id}@example.com`,
    customer: { id },
    billing_address: null,
    shipping_address: null,
    ...changes,
  });

test("an erasure from the command reads that person's events through the console, and no history", async () => {
  const { post, settled, broker, replica, json, cli } = await startWebhookSystem({ services });
  for (const id of range(10)) await post("orders/create", id % 5 ? stranger(id) : sampleOrder(id));
  await settled();
  // More than an index reads one by one.
  for (const id of range(25)) await broker.publish(TRAIL, "steps", "[]", { id: `${id}` });
  await replica.api("events");

  const [scans, read] = [[], new Set()];
  broker.connection.subscribe("$JS.API.>", {
    callback(_error, { subject, data }) {
      if (/CONSUMER\.CREATE\.(INBOX|TRAIL)/.test(subject)) scans.push(subject);
      const { seq, next_by_subj } = subject.endsWith("MSG.GET.INBOX") ? JSON.parse(Buffer.from(data)) : {};
      if (seq && !next_by_subj) read.add(seq);
    },
  });
  await broker.connection.flush();
  expect(await json("privacy", "erase", "--email", EMAIL, "--yes")).toMatchObject({
    removed: { INBOX: 2 },
    destinations: ["hook"],
  });
  expect((await cli("events", "show", digestOf("none"))).stderr).toContain("There is no event");
  await broker.connection.flush();
  expect([scans, read.delete(5), read.delete(10)]).toEqual([[], true, true]);
  // The index knows the inbox again by one message.
  expect(read.size).toBeLessThanOrEqual(1);
});

test("an erasure reaches mentions, and what the trail has lost, never had or told in format 1", async () => {
  const { post, settled, broker, replica, start } = await startWebhookSystem({ services });
  const mention = (id, more) => post("products/update", { id, ...more, contact: "Buyer@Example.com" });
  await mention(1);
  await post("orders/create", sampleOrder(2)).then(settled);
  await replica.api("events");
  await broker.manager.streams.purge(TRAIL.name);
  await mention(3);
  await mention(4, { others: range(30).map((id) => `other${id}@example.com`) });
  await post("orders/create", stranger(5, { note: EMAIL })).then(settled);
  const found = async ({ api }) => (await api("privacy/export", { body: { email: EMAIL } })).events.length;
  expect(await found(replica)).toBe(1);

  // Format 1's terms had no mentions, and not the order that a refund belongs to.
  const { keys } = replica.context;
  await replica.stop();
  const withoutRouter = await start(["shopify-gateway"]);
  await post("refunds/create", { id: 6, order_id: 2, note: "theirs" });
  const step = { at: "2026-03-02T10:00:00Z", eventId: digestOf("6"), correlationId: "6", store: "acme-fr" };
  const old = {
    event: "raw.received",
    queue: "router",
    outcome: "done",
    reason: "routed",
    inboxSeq: 6,
    terms: [termHash(keys, "6")],
  };
  await broker.publish(TRAIL, "steps", JSON.stringify([{ ...step, ...old }]), { id: "old" });
  const waiting = await (await broker.client.consumers.get(INBOX.name, "router")).next();
  await waiting.ackAck();
  await post("orders/create", sampleOrder(7));
  const head = { eventId: digestOf("8"), correlationId: "8" };
  await broker.publish(TENANT_LOG, "a.event", encodeFrame(head, JSON.stringify({ to: EMAIL })), { id: "8" });
  await withoutRouter.stop();

  const fresh = await start(["console"]);
  expect((await erase(fresh, { email: EMAIL })).removed).toEqual({
    CALLS: expect.any(Number),
    INBOX: 6,
    TENANT_LOG: 1,
  });
  expect(await holding(broker, "other5@")).toEqual(["CALLS", "INBOX"]);
});

test("a console that is told to stop finishes the erasure that it has begun", async () => {
  const { post, settled, broker, start, outcomes } = await startWebhookSystem();
  const second = await start(["console"], { CARTWIRE_SHUTDOWN_MS: "60000" });
  const own = second.context.broker;
  const remove = own.erase.bind(own);
  let stopping;
  own.erase = (...message) => {
    stopping ??= second.stop();
    return remove(...message);
  };
  await post("orders/create", sampleOrder(1)).then(settled);
  await post("customers/redact", {
    shop_id: 1,
    shop_domain: "acme-fr.myshopify.com",
    customer: { id: 7001 },
  });
  await expect.poll(() => holding(broker, "Exemple")).toEqual([]);
  await stopping;
  expect(await outcomes("privacy")).toEqual(["erased"]);
});

test("an index that has outlived an event's steps still finds it in the inbox", async () => {
  const { post, settled, broker, replica } = await startWebhookSystem({ services });
  await post("orders/create", sampleOrder(1)).then(settled);
  await replica.api("events");
  await broker.manager.streams.purge(TRAIL.name);
  expect((await replica.api("events")).items).toEqual([]);
  expect((await erase(replica, { customerId: "7001" })).removed).toEqual({
    CALLS: expect.any(Number),
    INBOX: 1,
  });
});

test("orders that the inbox has dropped are found by their customer where they wait, even with no trail", async () => {
  const { post, settled, broker, replica, start } = await startShopSystem();
  const bare = { email: null, contact_email: null, customer: { id: 7001 } };
  await post("orders/create", sampleOrder(1, bare));
  await post("orders/create", stranger(7001, { customer: { id: 1 } })).then(settled);
  await replica.api("destinations/pause", { body: { destination: "file" } });
  await post("orders/create", sampleOrder(2, bare));
  await expect.poll(() => holding(broker, "Exemple")).toContain("QUEUE_file");
  await expect
    .poll(async () => (await broker.manager.consumers.info(INBOX.name, "router")).num_ack_pending)
    .toBe(0);
  await replica.stop();
  for (const { name } of [INBOX, TRAIL]) await broker.manager.streams.purge(name);

  const fresh = await start(["console"]);
  expect((await fresh.api("privacy/export", { body: { customerId: "7001" } })).events).toHaveLength(2);
  expect((await erase(fresh, { customerId: "7001" })).removed).toMatchObject({
    STAGED_file: 1,
    QUEUE_file: 1,
  });
  expect([await holding(broker, "Exemple"), await holding(broker, "other7001@")]).toEqual([
    [],
    ["CALLS", "STAGED_file"],
  ]);
});

test("the trail says whose a dropped order was, for a dead letter that names nobody and for the receipt", async () => {
  const transform = '{"street": billing_address.address1, "note": note}';
  const { post, settled, broker, replica, hook, deadLetters } = await startWebhookSystem({
    services,
    routes: [
      { events: ["order.created"], to: "hook", transform },
      { events: ["order.created"], to: "sent" },
    ],
  });
  hook.fault = () => ({ status: 422 });
  await post("orders/create", sampleOrder(1));
  await post("orders/create", stranger(7001, { customer: { id: 1 }, note: EMAIL })).then(settled);
  await broker.manager.streams.purge(INBOX.name);

  expect(await erase(replica, { store: "acme-fr", customerId: "7001", email: EMAIL })).toMatchObject({
    removed: { DEAD_LETTERS: 1 },
    destinations: ["hook", "sent"],
  });
  expect(await deadLetters()).toMatchObject([{ entityId: "7001" }]);
});

test("an address that only a profile's copy remembers leads to it, in an old index and in a new one", async () => {
  const { signUp, update, broker, replica, start } = await startPeopleSystem({ to: { cds: "customer.*" } });
  const customers = async ({ api }) => (await api("privacy/export", { body: { email: EMAIL } })).customers;
  expect(await customers(replica)).toEqual([]);
  await signUp();
  await update(1, { email: "moved@example.com" });
  await replica.api("events");
  for (const { name } of [INBOX, TRAIL]) await broker.manager.streams.purge(name);

  expect(await customers(replica)).toEqual([{ store: "acme-fr", id: "7" }]);
  expect((await erase(await start(["console"]), { email: EMAIL })).removed).toEqual({
    CALLS: expect.any(Number),
    KV_cds_profiles: 1,
    KV_known_customers: 1,
  });
  expect([await holding(broker, EMAIL), await holding(broker, "moved@")]).toEqual([[], []]);
});
