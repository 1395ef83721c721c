import { at } from "@cartwire/harness/customers.ts";
import { storeConfig } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { APIS, startShopSystem } from "@cartwire/harness/shop.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { emailConsent, sampleCustomer, sampleOrder, toJson } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const original = (to, more) => ({ events: ["order.*"], to, payload: "original", ...more });

test("payload: original sends the shop's bytes, and the filter and the transform see them", async () => {
  const { post, settled, hook, bodies } = await startWebhookSystem({
    routes: [
      original("hook"),
      original("shaped", {
        filter: "$exists(fulfillments)",
        transform: '{"track": fulfillments.tracking_number}',
      }),
      { events: ["order.*"], to: "canonical" },
    ],
  });
  const order = sampleOrder(1, { id: 820982911946154508n, app_id: 5 });
  // Within one second, and with no change in any canonical field.
  const shipped = { ...order, fulfillments: [{ tracking_number: "T/1" }] };
  for (const payload of [order, shipped]) await post("orders/updated", payload).then(settled);

  expect(hook.requests.map(({ text }) => text.slice(text.indexOf('"data":') + 7, -1))).toEqual(
    [order, shipped].map(toJson),
  );
  expect(bodies("shaped")).toEqual([{ track: "T/1" }]);
  expect(bodies("canonical").map(({ data }) => data.app_id)).toEqual([undefined]);
});

test("an original payload never states an opt-in that has been withdrawn while it waited", async () => {
  const { post, settled, drained, hook } = await startWebhookSystem({
    routes: [original("hook", { events: ["customer.*"] })],
  });
  const { email_marketing_consent } = emailConsent(7, "subscribed", at(1));
  hook.fault = () => ({ status: 503 });
  await post(
    "customers/update",
    sampleCustomer(7, {
      email_marketing_consent,
      accepts_marketing: true,
      last_order_id: 820982911946154508n,
    }),
  );
  await expect.poll(() => hook.requests.length).toBeGreaterThan(0);
  await post("customers_email_marketing_consent/update", emailConsent(7, "unsubscribed", at(5))).then(() =>
    drained(),
  );
  hook.fault = ({ body }) => (body.data.accepts_marketing ? { status: 503 } : undefined);
  await settled();
  const { text, body } = hook.requests.findLast(({ body }) => body.type === "customer.updated");
  expect(body.data).toMatchObject({
    accepts_marketing: false,
    email_marketing_consent: { state: "unsubscribed" },
  });
  expect(text).toContain('"last_order_id":820982911946154508');
});

test("another Shopify topic is a raw event only where a route takes it, also on a retry", async () => {
  const raw = { events: ["raw.received"], topics: ["products/*"], stores: ["acme-fr"], to: "hook" };
  const routes = [raw];
  const system = await startWebhookSystem({ routes, stores: [storeConfig(), storeConfig("acme-de")] });
  const { send, settled, bodies, reconfigure, json } = system;
  const statuses = [
    await send("products/update", { id: 2, title: "Soap" }),
    await send("products/update", { id: 3 }, { store: "acme-de" }),
    await send("refunds/create", { id: 4 }),
    await send("checkouts/abandoned", { id: 5, line_items: [] }, { store: "acme-de" }),
  ].map(({ status }) => status);
  await settled();
  expect([statuses, bodies()]).toMatchObject([
    [200, 400, 400, 400],
    [{ type: "products/update", data: { id: 2, title: "Soap" } }],
  ]);

  raw.topics.push("refunds/create");
  await reconfigure();
  await json("dead-letters", "retry", "--all", "--store", "acme-fr").then(settled);
  expect(bodies().map(({ type }) => type)).toEqual(["products/update", "refunds/create"]);
});

test("an erasure reaches a raw event that names only the person's order, and spares a draft with its number", async () => {
  const { post, settled, replica, broker } = await startWebhookSystem({
    services: [...WEBHOOK_SERVICES, "console"],
  });
  await post("orders/create", sampleOrder(1));
  await post("refunds/create", { id: 9, order_id: 1, note: "theirs" });
  await post("orders/edited", { order_edit: { id: 8, order_id: 1, staff_note: "theirs" } });
  await post("draft_orders/create", { id: 1, email: "other@example.com", note: "a stranger's" }).then(
    settled,
  );
  await replica.api("privacy/erase", { body: { customerId: "7001" } });
  expect([await holding(broker, "theirs"), await holding(broker, "a stranger's")]).toEqual([
    [],
    ["CALLS", "INBOX"],
  ]);
});

test.each(APIS)("webhooks sync subscribes to a raw route's topics on %s", async (api) => {
  const topics = ["products/*", "themes/publish", "orders/create", "email.bounced"];
  const { ask, admin } = await startShopSystem({
    api,
    routes: [{ events: ["raw.received"], topics, to: "hook" }],
  });
  await ask("sync-webhooks", { url: "https://example.com" });
  expect(admin.webhooks.map(({ topic }) => topic).sort()).toEqual([
    "app/uninstalled",
    "products/create",
    "products/delete",
    "products/update",
    "themes/publish",
  ]);
  expect((await ask("sync-webhooks")).counts).toEqual({ needed: 5, created: 0 });
});

test("a topic whose scope is missing is named, and keeps no other from being subscribed", async () => {
  const { ask, admin } = await startShopSystem({
    routes: [{ events: ["raw.received"], topics: ["themes/publish", "refunds/create"], to: "hook" }],
  });
  admin.refusedTopics = ["themes/publish"];
  expect((await ask("sync-webhooks", { url: "https://example.com" })).error).toMatch(
    /^themes\/publish: .*422/,
  );
  expect(admin.webhooks.map(({ topic }) => topic)).toEqual(["app/uninstalled", "refunds/create"]);
  expect((await ask("reconcile")).error).toBeUndefined();
});
