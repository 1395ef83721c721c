import { once } from "node:events";
import { connect } from "node:net";
import { decodeFrame, Envelope, INBOX, REJECTED, Rejection } from "@cartwire/contracts";
import { owned, range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { sampleOrder, sendWebhook, startProxy, toJson } from "@cartwire/sandbox";
import { expect, test, vi } from "vitest";

async function startGateway({ services = [], env } = {}) {
  const system = await startSystem({ env });
  await system.configure({
    stores: [storeConfig("acme-fr", { webhookSecrets: ["secret of acme-fr", "the next one"] })],
  });
  const replica = await system.start(["shopify-gateway", ...services]);
  const inbox = async () => (await system.messages(INBOX)).map(({ data }) => decodeFrame(Envelope, data));
  return { ...system, replica, inbox };
}

const order = { topic: "orders/create", body: sampleOrder(1) };

test("a 200 means that the exact bytes are in the inbox, once however often they come", async () => {
  const { post, inbox } = await startGateway();
  const body = ` ${toJson(sampleOrder(1, { id: 820982911946154508n, note: "<a href='/'> & é" }))}\n`;
  await post("orders/create", body, { id: "delivery-1" });
  expect((await inbox()).map((frame) => frame.body.toString())).toEqual([body]);

  await post("orders/create", body, { id: "delivery-1" });
  expect(await inbox()).toMatchObject([
    { head: { store: "acme-fr", event: "order.created", deliveryId: "delivery-1" } },
  ]);
});

test("two different bodies under one webhook id are both kept", async () => {
  const { post, inbox } = await startGateway();
  await post("orders/create", sampleOrder(1), { id: "same" });
  await post("orders/create", sampleOrder(2), { id: "same" });
  expect(await inbox()).toHaveLength(2);
});

test("takes all five order topics, any spelling of the domain, and either secret", async () => {
  const { post, shop, inbox } = await startGateway();
  for (const topic of ["create", "updated", "paid", "cancelled", "fulfilled"])
    await post(`orders/${topic}`, order.body);
  expect((await inbox()).map(({ head }) => head.event).join()).toBe(
    "order.created,order.updated,order.paid,order.cancelled,order.fulfilled",
  );
  for (const changes of [
    { domain: "ACME-FR.MyShopify.com" },
    { domain: "https://acme-fr.myshopify.com/" },
    { secret: "the next one" },
  ]) {
    expect((await sendWebhook({ ...shop(), ...changes }, order)).status).toBe(200);
  }
});

test("strangers get 401 and a place in a capped queue of their own", async () => {
  const { shop, inbox, messages, deadLetters, broker } = await startGateway();
  const big = { ...order, body: sampleOrder(1, { note: "x".repeat(200_000) }) };
  const answers = [
    await sendWebhook({ ...shop(), domain: "stranger.myshopify.com" }, big),
    await sendWebhook({ ...shop(), secret: "a guess" }, big),
    await sendWebhook(shop(), { ...order, headers: { "x-shopify-hmac-sha256": "" } }),
  ];
  expect(answers).toEqual(range(3).map(() => ({ status: 401, answer: { result: "unauthorized" } })));

  await expect.poll(() => messages(REJECTED)).toHaveLength(3);
  const kept = (await messages(REJECTED)).map(({ data }) => decodeFrame(Rejection, data));
  expect(kept.map(({ head }) => head.reason).sort()).toEqual([
    "bad-signature",
    "bad-signature",
    "unknown-shop",
  ]);
  // What names a configured store may be genuine, and is kept whole.
  for (const { head, body } of kept)
    expect(body.length).toBe(head.reason === "unknown-shop" ? 65_536 : head.bytes);
  expect((await broker.streamInfo(REJECTED)).config).toMatchObject({
    max_bytes: 128 * 2 ** 20,
    discard: "old",
  });
  expect([await inbox(), await deadLetters()]).toEqual([[], []]);
});

test.each([
  ["broken JSON", "orders/create", '{"id":', "unreadable-body"],
  ["bytes that are not UTF-8", "orders/create", Buffer.from([0x22, 0xff, 0x22]), "unreadable-body"],
  ["absurd nesting", "orders/create", "[".repeat(1_000_000), "unreadable-body"],
  ["an order without an id", "orders/create", { line_items: [] }, "invalid-payload"],
  ["a topic that is not handled", "themes/publish", { id: 1 }, "unhandled-topic"],
])("%s, signed, is one dead letter: 400 at first and 200 when repeated", async (_, topic, body, reason) => {
  const { send, deadLetters, inbox } = await startGateway();
  expect(await send(topic, body, { id: "w1" })).toMatchObject({ status: 400, answer: { result: reason } });
  expect(await send(topic, body, { id: "w1" })).toMatchObject({ status: 200 });
  expect(await deadLetters()).toMatchObject([{ queue: "router", reason, store: "acme-fr" }]);
  expect(await inbox()).toEqual([]);
});

test("a body of 5 MiB passes, and one byte more gets 413", async () => {
  const { send } = await startGateway();
  const padded = (size) =>
    toJson(order.body).padEnd(size - (Buffer.byteLength(toJson(order.body)) - toJson(order.body).length));
  expect((await send("orders/create", padded(5 * 2 ** 20))).status).toBe(200);
  expect((await send("orders/create", padded(5 * 2 ** 20 + 1))).status).toBe(413);
});

test("a full inbox gives 503, and the same webhook is stored once there is room", async () => {
  const { send, inbox, broker } = await startGateway({ env: { CARTWIRE_INBOX_MB: "1" } });
  const big = (number) =>
    send("orders/create", sampleOrder(number, { note: "x".repeat(600_000) }), { id: `w${number}` });
  expect([(await big(1)).status, (await big(2)).status]).toEqual([200, 503]);
  await broker.manager.streams.update(INBOX.name, { max_bytes: 2 ** 22 });
  expect((await big(2)).status).toBe(200);
  expect(await inbox()).toHaveLength(2);
});

test("a NATS that has gone silent gives 503 before Shopify hangs up, and 200 when it is back", async () => {
  const system = await startSystem();
  await system.configure({});
  const url = new URL(system.env.NATS_URL);
  const proxy = await owned(startProxy(Number(url.port)));
  url.port = proxy.port;
  await system.start(["shopify-gateway"], { NATS_URL: url.href });

  proxy.silence();
  expect(await system.send("orders/create", order.body)).toEqual({
    status: 503,
    answer: { result: "cannot-store" },
  });
  proxy.restore();
  await expect.poll(async () => (await system.send("orders/create", order.body)).status).toBe(200);
});

test("a sender that stops in the middle of its body is answered", async () => {
  const { replica } = await startGateway();
  const socket = connect(replica.publicPort, "127.0.0.1");
  socket.write("POST /webhooks/shopify HTTP/1.1\r\nHost: test\r\nContent-Length: 100\r\n\r\n{");
  expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 408/);
  socket.destroy();
});

test("an unexpected fault gives 500 and a mail with the order id and the cause", async () => {
  const { send, replica, mails } = await startGateway({ services: ["notifier"] });
  vi.spyOn(replica.context.broker, "publish").mockRejectedValueOnce(
    new TypeError("something nobody foresaw"),
  );
  expect((await send("orders/create", sampleOrder(1, { id: 820982911946154508n }))).status).toBe(500);
  await expect
    .poll(() => mails("Shopify Order Service Flow Failure")[0]?.text)
    .toMatch(/order_id 820982911946154508 .*something nobody foresaw/);
});
