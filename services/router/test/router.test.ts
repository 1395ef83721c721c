import { decodeRouted, INBOX, Order, queueStream } from "@cartwire/contracts";
import { range } from "@cartwire/harness/fixtures.ts";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { startWebhookSystem } from "@cartwire/harness/webhooks.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

async function startRouter(routes) {
  const system = await startOrderSystem({
    stores: ["acme-fr", "acme-de"],
    services: ["shopify-gateway", "router"],
  });
  const config = system.configFor();
  const destinations = ["a", "b"].map((id) => ({ ...config.destinations[0], id }));
  await system.configure({ ...config, destinations, routes });
  const queued = async (id) =>
    (await system.messages(queueStream(id))).map(({ data }) => decodeRouted(Order, data).entity.id).sort();
  return { ...system, queued };
}

test("fans out by event and store, once per destination", async () => {
  const { post, queued, outcomes } = await startRouter([
    { events: ["order.*"], to: "a" },
    { events: ["order.paid"], to: "a" },
    { events: ["order.paid"], stores: ["acme-de"], to: "b" },
  ]);
  await post("orders/paid", sampleOrder(1));
  await post("orders/paid", sampleOrder(2), { store: "acme-de" });
  await post("orders/create", sampleOrder(3), { store: "acme-de" });
  await expect.poll(() => outcomes("router")).toHaveLength(3);
  expect([await queued("a"), await queued("b")]).toEqual([["1", "2", "3"], ["2"]]);
});

test("a full queue holds back neither the router nor the other destination", async () => {
  const { post, queued, broker } = await startRouter(["a", "b"].map((to) => ({ events: ["order.*"], to })));
  await post("orders/create", sampleOrder(1));
  await expect.poll(() => queued("a")).toEqual(["1"]);
  await broker.manager.streams.update("QUEUE_a", { max_msgs: 1 });

  await post("orders/create", sampleOrder(2));
  await expect.poll(() => queued("b")).toEqual(["1", "2"]);
  expect(await queued("a")).toEqual(["1"]);
  await broker.manager.streams.update("QUEUE_a", { max_msgs: -1 });
  await expect.poll(() => queued("a")).toEqual(["1", "2"]);
  expect(await queued("b")).toEqual(["1", "2"]);
});

test("only a store with testOrders: skip keeps its test orders back", async () => {
  const system = await startOrderSystem({ stores: ["acme-de", "acme-fr"] });
  const config = system.configFor();
  config.stores[1].testOrders = "skip";
  await system.configure(config);
  await system.replica.context.config.refresh();
  for (const store of ["acme-de", "acme-fr"]) {
    await system.post("orders/create", version(1, 0, { test: true }), { store });
    await system.post("orders/create", version(2, 0, { test: false }), { store });
  }
  expect(await system.nextFile("id")).toEqual(["2"]);
  expect((await system.files("acme-de"))[0].rows.map(({ id }) => id)).toEqual(["1", "2"]);
  await expect.poll(() => system.outcomes("router")).toContain("test-order");
});

test("an event without a route shows in status, and a replay delivers it once there is one", async () => {
  const system = await startOrderSystem();
  await system.configure({ ...system.configFor(), routes: [] });
  await system.post("orders/create", version(1, 0));
  await expect.poll(() => system.outcomes("router")).toEqual(["no-route"]);
  expect((await system.json("status")).unrouted).toEqual([
    { store: "acme-fr", event: "order.created", events: 1 },
  ]);

  await system.configure(system.configFor());
  expect(await system.json("replay")).toMatchObject({ events: 1, replayed: false });
  expect(await system.nextFile("id")).toEqual([]);
  await system.json("replay", "--yes");
  expect(await system.nextFile("id")).toEqual(["1"]);
  await system.json("replay", "--yes");
  expect(await system.nextFile("id")).toEqual([]);
});

test("a full inbox drops no more than it must, whatever the sizes of its oldest events", async () => {
  const system = await startWebhookSystem({ routes: [] });
  for (const id of range(70))
    await system.post("orders/create", { ...sampleOrder(id), note: "x".repeat(id <= 10 ? 150_000 : 5000) });
  await system.drained();
  await system.replica.stop();
  await system.start(["router"], { CARTWIRE_INBOX_MB: "1" });
  await expect.poll(() => system.logs.some(({ msg }) => msg.includes("dropping its oldest"))).toBe(true);
  expect((await system.broker.streamInfo(INBOX)).state.messages).toBeGreaterThanOrEqual(60);
});
