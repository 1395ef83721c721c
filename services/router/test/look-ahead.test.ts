import { encodeFrame, eventIdOf, INBOX } from "@cartwire/contracts";
import { range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startWebhookSystem } from "@cartwire/harness/webhooks.ts";
import { sampleCustomer } from "@cartwire/sandbox";
import { expect, test } from "vitest";

test("a flood in the inbox does not hold up another store, whose events are routed once and can be found", async () => {
  const stores = ["big", "small"].map((id) => storeConfig(id));
  const system = await startWebhookSystem({ stores, routes: [], services: ["shopify-gateway"] });
  function store(id, number) {
    const head = {
      schemaVersion: 1,
      eventId: eventIdOf(id, `${number}`),
      correlationId: "c",
      store: id,
      provider: "shopify",
      topic: "customers/create",
      event: "customer.created",
      origin: "webhook",
      deliveryId: `${number}`,
      receivedAt: "2026-03-02T10:00:00.000Z",
    };
    const data = encodeFrame(head, JSON.stringify(sampleCustomer(number)));
    return system.broker.client.publish(`${INBOX.prefix}.${id}.customer.created`, data);
  }
  await Promise.all(range(600).map((number) => store("big", number)));
  const { seq } = await store("small", 5001);
  await Promise.all(range(20, 601).map((number) => store("big", number)));
  await system.start(["router"], { CARTWIRE_CONCURRENCY: "2" });
  await system.drained();

  const steps = await system.trail("router");
  const small = steps.filter((step) => step.store === "small");
  expect(steps).toHaveLength(621);
  expect(small).toMatchObject([{ entityId: "5001", inboxSeq: seq }]);
  expect(steps.indexOf(small[0])).toBeLessThan(500);
});
