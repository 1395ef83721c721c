import { isDeepStrictEqual } from "node:util";
import { decodeFrame, Envelope, encodeFrame, INBOX, ROUTER_QUEUE } from "@cartwire/contracts";
import { storeConfig } from "@cartwire/harness/fixtures.ts";
import { SENDERS } from "@cartwire/harness/senders.ts";
import { startWebhookSystem } from "@cartwire/harness/webhooks.ts";
import { enqueue } from "@cartwire/runtime";
import { expect, test } from "vitest";

const PROVIDER_OF = { pad: "paddle", pad2: "paddle", easy: "easyorders", sal: "salla" };
const minute = (n) => `2026-03-02T09:${n}:00.000Z`;

async function startShops() {
  const system = await startWebhookSystem({
    stores: Object.entries(PROVIDER_OF).map(([id, provider]) =>
      storeConfig(id, { provider, webhookSecrets: ["s"] }),
    ),
    routes: [
      { events: ["order.*"], to: "hook" },
      { events: ["order.created"], to: "created" },
      { events: ["raw.*"], stores: ["pad"], to: "raw" },
    ],
  });
  async function send(store, payload) {
    const [provider, body] = [PROVIDER_OF[store], JSON.stringify(payload)];
    const reply = await fetch(`http://127.0.0.1:${system.replica.publicPort}/webhooks/${provider}/${store}`, {
      method: "POST",
      body,
      headers: SENDERS[provider].sign(body, "s", system.clock.now()),
    });
    expect(reply.status).toBe(200);
    await system.settled();
  }
  /** One webhook can give two events of one version. They travel apart, and either may arrive first. */
  function of(store, id, to) {
    const own = system.bodies(to).filter((one) => one.store === store && one.data.id === id);
    const [first, second, ...rest] = own;
    const isOvertaken = second?.type === "order.created" && isDeepStrictEqual(first.data, second.data);
    return isOvertaken ? [second, first, ...rest] : own;
  }
  const story = (store, id) => of(store, id).map(({ type, data }) => `${type} ${data.financial_status}`);
  return { ...system, send, of, story };
}

test("a Paddle order is created once, and its refunds reach it in any order without touching the rest", async () => {
  const { send, of, story, bodies, broker, messages, settled, deadLetters } = await startShops();
  let events = 0;
  const paddle = (event_type, n, data, store = "pad") =>
    send(store, {
      event_id: `evt_${++events}`,
      event_type,
      occurred_at: minute(n),
      data: { ...data, updated_at: minute(n) },
    });
  const transaction = (id, topic, n, more, store) =>
    paddle(
      `transaction.${topic}`,
      n,
      { ...SENDERS.paddle.payload(id).data, origin: "web", status: topic, ...more },
      store,
    );
  const adjust = (transaction_id, id, n, more) =>
    paddle("adjustment.updated", n, {
      ...{ id, transaction_id, action: "refund", type: "partial", status: "approved", currency_code: "USD" },
      ...more,
    });

  await transaction("a", "paid", 20);
  await transaction("a", "completed", 21, { invoice_number: "7-1" });
  await transaction("a", "completed", 21, {}, "pad2");
  await adjust("a", "adj_0", 29, { type: "full", status: "pending_approval" });
  await adjust("a", "adj_1", 31, { totals: { total: "205" } });
  await adjust("a", "adj_1", 25, { totals: { total: "205" }, status: "pending_approval" });
  await adjust("a", "adj_2", 30, { totals: { total: "1000" } });
  await transaction("a", "updated", 40, { status: "completed", invoice_number: "7-1" });
  expect(story("pad", "a")).toEqual([
    "order.created paid",
    "order.paid paid",
    "order.paid paid",
    "order.updated partially_refunded",
    "order.updated refunded",
    "order.updated refunded",
  ]);
  const [completed, refunded] = [2, 4].map((place) => of("pad", "a")[place].data);
  expect(refunded).toEqual({ ...completed, financial_status: "refunded", updated_at: expect.any(String) });
  expect(story("pad2", "a")).toEqual(["order.created paid", "order.paid paid"]);

  // The refund comes first, and the payment last.
  await adjust("b", "adj_3", 30, { type: "full" });
  await transaction("b", "completed", 21);
  await transaction("b", "paid", 20);
  expect(story("pad", "b")).toEqual(["order.created refunded", "order.updated refunded"]);

  const delivered = () => ["hook", "created", "raw"].map((to) => bodies(to).length);
  const beforeReplay = delivered();
  for (const { seq, data } of await messages(INBOX)) {
    const { head, body } = decodeFrame(Envelope, data);
    await enqueue(broker, ROUTER_QUEUE, encodeFrame({ ...head, origin: "replay" }, body), `again:${seq}`);
  }
  await settled();
  expect(delivered()).toEqual(beforeReplay);

  // A renewal, of which the router has no record when it is charged back.
  const renewal = { origin: "subscription_recurring", status: "billed" };
  await transaction("c", "created", 20, renewal);
  await transaction("c", "billed", 21, renewal);
  await transaction("c", "completed", 22, { ...renewal, status: "completed" });
  await broker.manager.streams.purge("KV_order_stories");
  await adjust("c", "adj_4", 30, { action: "chargeback", type: "full" });
  await adjust("c", "adj_4", 40, { action: "chargeback", type: "full", status: "reversed" });
  expect(story("pad", "c")).toEqual([
    "order.created pending",
    "order.updated pending",
    "order.paid paid",
    "order.updated refunded",
    "order.updated paid",
  ]);

  expect(bodies("created").map(({ store, data }) => `${store} ${data.id}`)).toEqual([
    "pad a",
    "pad2 a",
    "pad b",
    "pad c",
  ]);
  expect([bodies("raw").length, await deadLetters()]).toEqual([7, []]);
});

test("a change of status that comes without the order's lines reaches the order", async () => {
  const { send, of, outcomes } = await startShops();
  const states = (store) =>
    of(store, "1").map(({ data }) => [
      data.financial_status,
      data.fulfillment_status ?? null,
      Boolean(data.cancelled_at),
      data.line_items.length,
    ]);

  await send("easy", SENDERS.easyorders.payload(1));
  for (const new_status of ["paid", "canceled", "in_delivery", "refunded"])
    await send("easy", { event_type: "order-status-update", order_id: "1", new_status });
  expect(states("easy")).toEqual([
    ["pending", null, false, 1],
    ["paid", null, false, 1],
    ["paid", null, true, 1],
    ["paid", "fulfilled", false, 1],
    ["refunded", "fulfilled", false, 1],
  ]);

  await send("easy", { event_type: "order-status-update", order_id: "2", new_status: "paid" });
  await expect.poll(() => outcomes("router")).toContain("order-not-held");

  const order = SENDERS.salla.payload(1);
  const change = (n, slug) => ({
    event: "order.status.updated",
    created_at: minute(n),
    data: { id: 99, order: { id: 1, status: { slug } } },
  });
  await send("sal", order);
  await send("sal", change(30, "canceled"));
  await send("sal", { ...order, event: "order.updated", created_at: minute(40) });
  await send("sal", change(35, "canceled"));
  expect(states("sal")).toEqual([
    ["paid", null, false, 1],
    ["voided", null, true, 1],
    ["paid", null, false, 1],
  ]);
});
