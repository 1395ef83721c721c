import { expect, test } from "vitest";
import { decodeEvent, Fields, hmacOf, PROVIDERS, settingsOf } from "../src/index.ts";

const decode = (provider, topic, payload) =>
  decodeEvent({ provider, topic, origin: "webhook" }, Buffer.from(JSON.stringify(payload)));
const at = "2026-03-02T09:15:00Z";

test("WooCommerce's amounts are net, however the shop enters its prices", () => {
  const order = {
    id: 1,
    currency: "EUR",
    date_created_gmt: "2026-03-02T09:15:00",
    prices_include_tax: true,
    total: "60.00",
    total_tax: "10.00",
    line_items: [{ quantity: 2, subtotal: "50.00", subtotal_tax: "10.00", total: "50.00" }],
  };
  for (const status of ["processing", "checkout-draft"])
    expect(decode("woocommerce", "order.updated", { ...order, status }).entity).toMatchObject({
      taxes_included: false,
      subtotal_price: "50.00",
      line_items: [{ price: "25.00" }],
    });
});

test("a WooCommerce time without its _gmt twin counts if it names its zone", () => {
  const order = { id: 1, status: "on-hold", line_items: [], date_created: "2026-03-02T10:15:00+01:00" };
  const later = { date_modified: "2026-03-02T09:30:00Z", date_paid: "2026-03-02T09:30:00Z" };
  expect(decode("woocommerce", "order.updated", { ...order, ...later }).entity).toMatchObject({
    created_at: "2026-03-02T09:15:00.000Z",
    updated_at: "2026-03-02T09:30:00.000Z",
    financial_status: "paid",
  });
  expect(decode("woocommerce", "order.updated", { ...order, status: "draft" }).event).toBe("raw.received");
});

test("Paddle's payment makes an order of a checkout, and a change of card is neither a cart nor an order", () => {
  const eventOf = (status, origin, collection_mode = "automatic") =>
    decode("paddle", `transaction.${status}`, {
      data: { id: "t", status, origin, collection_mode, created_at: at, details: { line_items: [] } },
    }).event;
  expect([
    eventOf("paid", "web"),
    eventOf("paid", "api"),
    eventOf("completed", "web"),
    eventOf("paid", "api", "manual"),
    eventOf("paid", "subscription_recurring"),
  ]).toEqual(["order.created", "order.created", "order.paid", "order.paid", "order.paid"]);
  for (const status of ["ready", "billed", "paid", "completed"])
    expect(eventOf(status, "subscription_payment_method_change")).toBe("raw.received");
});

test("Salla's product id is read from both of its shapes", () => {
  const items = [{ product: { id: 11 } }, { product_id: 12 }];
  const { entity } = decode("salla", "order.status.updated", {
    created_at: at,
    data: { id: 9, order: { id: 1, items } },
  });
  expect(entity.line_items.map(({ product_id }) => product_id)).toEqual(["11", "12"]);
});

test("Zid names its event in a header, sends an edited order as new, and does not round its amounts", () => {
  const topicOf = (headers, query) =>
    PROVIDERS.zid.identify({ headers, query: new URLSearchParams(query) }, new Fields({}), {}).topic;
  expect([topicOf({ "webhook-event": "customer.create" }), topicOf({}, "event=order.create")]).toEqual([
    "customer.create",
    "order.create",
  ]);
  const order = {
    id: 1,
    created_at: at,
    currency_code: "SAR",
    order_total: "57.49999982100000",
    products: [{ id: "p", price: 16.666666667 }],
  };
  expect(decode("zid", "order.create", { ...order, edits_count: 0 })).toMatchObject({
    event: "order.created",
    entity: { total_price: "57.50", line_items: [{ product_id: "p", price: "16.67" }] },
  });
  expect(decode("zid", "order.create", { ...order, edits_count: 1 }).event).toBe("order.updated");
});

test("a Zid cart's line has a product id beside its own, and a cart with an order is finished", () => {
  const cart = { id: "c", updated_at: at, products: [{ id: 7, product_id: "p" }] };
  const entityOf = (more) => decode("zid", "abandoned_cart.created", { ...cart, ...more }).entity;
  expect(entityOf({})).toMatchObject({ completed_at: null, line_items: [{ product_id: "p" }] });
  for (const more of [{ phase: "completed" }, { order_id: 5 }])
    expect(entityOf(more).completed_at).toBe("2026-03-02T09:15:00.000Z");
});

test("a Webflow guest's name is kept where the order has no address, as a download's has not", () => {
  const payload = {
    orderId: "a",
    acceptedOn: at,
    customerPaid: { unit: "EUR", value: "500" },
    customerInfo: { fullName: "Test Buyer" },
    purchasedItems: [{ variantName: "Tea, large" }],
  };
  expect(decode("webflow", "ecomm_new_order", { payload }).entity).toMatchObject({
    billing_address: { first_name: "Test", last_name: "Buyer" },
    line_items: [{ variant_title: "Tea, large" }],
  });
});

test("an EasyOrders order is read by the same statuses as its later changes", () => {
  const order = { id: "1", created_at: at, cart_items: [] };
  const entityOf = (status) => decode("easyorders", "order-created", { ...order, status }).entity;
  expect(["pending", "paid", "refunded"].map((status) => entityOf(status).financial_status)).toEqual([
    "pending",
    "paid",
    "refunded",
  ]);
  expect(entityOf("canceled").cancelled_at).toBe("2026-03-02T09:15:00.000Z");
});

test("Hookdeck's headers are read under the project's own prefix", () => {
  const { hookdeck } = PROVIDERS;
  const body = Buffer.from("{}");
  const headers = {
    "x-acme-signature": hmacOf(body, "s", { encoding: "base64" }),
    "x-acme-verified": "true",
    "x-acme-eventid": "evt_1",
  };
  const [request, settings] = [
    { headers, body, query: new URLSearchParams() },
    settingsOf(hookdeck, { headerPrefix: "X-Acme" }),
  ];
  expect([
    hookdeck.verify(request, { secrets: ["s"], settings }),
    hookdeck.verify(request, { secrets: ["s"], settings: settingsOf(hookdeck) }),
    hookdeck.identify(request, new Fields({}), settings).id,
  ]).toEqual(["verified", "bad-signature", "evt_1"]);
});
