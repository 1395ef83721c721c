import { createHmac } from "node:crypto";
import { REJECTED } from "@cartwire/contracts";
import { range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { sampleOrder, sendWebhook, toJson } from "@cartwire/sandbox";
import { expect, test } from "vitest";

test("a wrong secret is alerted once, and after its repair the genuine requests are taken in", async () => {
  const stores = [storeConfig("acme-fr", { webhookSecrets: ["mistyped"] }), storeConfig("acme-de")];
  const services = [...WEBHOOK_SERVICES, "notifier"];
  const system = await startWebhookSystem({ stores, services, env: { CARTWIRE_MAX_BODY_BYTES: "200000" } });
  const forge = (store, changes) =>
    sendWebhook(
      { ...system.shop(store), secret: "a guess", ...changes },
      { topic: "Buy-cheap-pills", body: sampleOrder(666) },
    );

  await forge("acme-de");
  await system.post("orders/create", sampleOrder(50), { store: "acme-de" });
  await Promise.all(
    range(20).map((id) =>
      system.send("orders/create", sampleOrder(id, { note: "x".repeat(id === 1 ? 100_000 : 1) })),
    ),
  );
  for (const _ of range(5))
    await Promise.all([forge("acme-fr"), forge("acme-fr", { domain: "stranger.myshopify.com" })]);
  expect((await system.send("orders/create", sampleOrder(99, { note: "x".repeat(200_000) }))).status).toBe(
    413,
  );

  await expect.poll(() => system.mails("A store's webhooks are too large")).toHaveLength(1);
  await expect.poll(() => system.mails("A store's webhooks fail their signature")).toHaveLength(1);
  const raised = system.logs.filter(({ level, msg }) => level === "error" && msg.startsWith("A store's"));
  expect(raised.map(({ detail }) => detail.split(":")[0])).toEqual(["acme-fr", "acme-fr"]);
  expect(JSON.stringify(system.mailbox.mails)).not.toMatch(/pills|stranger/i);
  const signature = createHmac("sha256", "secret of acme-fr").update(toJson(sampleOrder(2, { note: "x" })));
  expect(await holding(system.broker, signature.digest("base64"))).toEqual([]);

  expect(await system.json("dead-letters", "retry", "--rejected")).toMatchObject({ stored: 0, unproven: 31 });
  stores[0] = storeConfig("acme-fr");
  await system.reconfigure();
  expect(await system.json("dead-letters", "retry", "--rejected", "--store", "acme-fr")).toEqual({
    stored: 20,
    deadLetters: 0,
    unproven: 5,
    incomplete: 1,
  });
  await system.settled();
  expect(
    system
      .bodies()
      .map(({ data }) => Number(data.id))
      .sort((a, b) => a - b),
  ).toEqual([...range(20), 50]);
  expect(await system.messages(REJECTED)).toHaveLength(12);
});
