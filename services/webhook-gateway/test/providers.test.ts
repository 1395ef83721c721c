import { join } from "node:path";
import { decodeFrame, INBOX, REJECTED, Rejection } from "@cartwire/contracts";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { CHECKOUT_JOB, RECONCILER_JOB } from "@cartwire/contracts/shops";
import { owned, range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { cells, pgpKeys, version } from "@cartwire/harness/orders.ts";
import { SECRETS, SENDERS } from "@cartwire/harness/senders.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { decodeEvent, PROVIDERS, settingsOf } from "@cartwire/providers";
import { runJob } from "@cartwire/runtime";
import {
  readOrderFiles,
  sampleCheckout,
  sampleWooOrder,
  startReceiver,
  startSftp,
  startWooCommerce,
  wooHeaders,
} from "@cartwire/sandbox";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const COLUMNS = [
  "id",
  "order_date",
  "currency",
  "total_price",
  "customer-id",
  "line_items-title",
  "line_items-price",
];

test("the suite knows every provider", () => {
  expect(Object.keys(SENDERS)).toEqual(Object.keys(PROVIDERS));
});

describe.each(Object.entries(SENDERS))("%s", (provider, sender) => {
  const { secrets = SECRETS, inbound, payload, sign } = sender;

  test("keeps the gateway's contract, and its events reach their destination", async () => {
    const system = await startSystem({ env: { CARTWIRE_MAX_BODY_BYTES: "20000" } });
    const [sftp, hook] = [await owned(startSftp(join(system.folder, "sftp"))), await owned(startReceiver())];
    await system.configure({
      stores: [
        storeConfig("acme-fr"),
        { ...(sender.row && storeConfig("shop")), id: "shop", provider, inbound, webhookSecrets: secrets },
      ],
      destinations: [
        {
          id: "file",
          type: "cdp-order-file",
          pgpPublicKey: pgpKeys.publicKey,
          sftp: { ...sftp.login, directory: "in" },
        },
        { id: "hook", type: "webhook", url: hook.url, secret: hook.secret },
      ],
      routes: [
        { events: ["order.*"], stores: ["shop"], to: "file" },
        { events: ["raw.*"], to: "hook" },
      ],
    });
    const { publicPort } = await system.start([...WEBHOOK_SERVICES, "cdp-order-adapter"]);
    async function send(
      n,
      {
        secret = secrets[0],
        skewMs = 0,
        store = "shop",
        signed = JSON.stringify(payload(n)),
        body = signed,
        headers,
      } = {},
    ) {
      const init = {
        method: "POST",
        body,
        headers: headers ?? sign(signed, secret, system.clock.now() + skewMs, `delivery-${n}`),
      };
      return (await fetch(`http://127.0.0.1:${publicPort}/webhooks/${provider}/${store}`, init)).status;
    }

    expect([await send(1), await send(1), await send(2, { secret: secrets[1] })]).toEqual([200, 200, 200]);
    const forged = [
      { secret: `whsec_${btoa("somebody else's")}` },
      { headers: {} },
      { store: "nobody" },
      { store: "acme-fr", secret: `whsec_${btoa("secret of acme-fr")}` },
      ...(sender.signsBody === false ? [] : [{ body: JSON.stringify(payload(4)) }]),
      ...(sender.timed ? [{ skewMs: -310_000 }, { skewMs: 310_000 }] : []),
    ];
    for (const options of forged) expect(await send(3, options), JSON.stringify(options)).toBe(401);
    expect([
      await send(5, { signed: "{broken" }),
      await send(5, { signed: "{broken" }),
      await send(6, { signed: " ".repeat(20_001) }),
    ]).toEqual([400, 200, 413]);

    expect(
      (await system.messages(INBOX)).map(({ data }) => Buffer.from(data).toString().split("\n")[1]),
    ).toEqual([1, 2].map((n) => JSON.stringify(payload(n))));
    expect(await system.deadLetters()).toMatchObject([{ store: "shop", reason: "unreadable-body" }]);
    await expect
      .poll(async () =>
        (await system.messages(REJECTED))
          .map(({ data }) => decodeFrame(Rejection, data).head.reason)
          .filter((one) => one === "stale-timestamp"),
      )
      .toHaveLength(sender.timed ? 2 : 0);

    await system.drained("file", "hook");
    if (sender.row) {
      await runJob(system.broker, EXPORT_JOB, { action: "run" });
      const [file] = await readOrderFiles(join(system.folder, "sftp/in"), pgpKeys.privateKey);
      expect(cells(file, ...COLUMNS)).toEqual([sender.row, sender.row.replace("1", "2")]);
    } else {
      const bodies = hook.received.map(({ body }) => body).sort((a, b) => a.data.n - b.data.n);
      expect(bodies).toMatchObject(
        [1, 2].map((n) => ({ type: sender.type, store: "shop", data: payload(n) })),
      );
    }
    // It takes four seconds, and no provider has a say in it.
    if (provider !== "woocommerce") return;
    await system.stopNats();
    expect(await send(7)).toBe(503);
  });

  test("meets any header and any mangled payload with a verdict, never a throw", () => {
    const declared = PROVIDERS[provider];
    const [body, settings] = [JSON.stringify(payload(1)), settingsOf(declared, inbound)];
    const names = Object.keys(sign(body, secrets[0], 0, "id"));
    const headers = fc.record(Object.fromEntries(names.map((name) => [name, fc.string()])));
    fc.assert(
      fc.property(
        headers,
        (given) =>
          declared.verify({ headers: given, body: Buffer.from(body) }, { secrets, settings, now: 0 }) !==
          "verified",
      ),
      { seed: 8 },
    );
    const topic =
      payload(1).event ??
      payload(1).event_type ??
      payload(1).triggerType ??
      { zid: "order.create", easyorders: "order-created" }[provider] ??
      "order.created";
    fc.assert(
      fc.property(fc.nat(30), fc.jsonValue({ maxDepth: 2 }), (place, junk) => {
        let seen = 0;
        const mangled = JSON.stringify(payload(1), (_, value) => (seen++ === place ? junk : value));
        expect(decodeEvent({ provider, topic }, Buffer.from(mangled))).toHaveProperty("ok");
      }),
      { seed: 8, numRuns: 400 },
    );
  });
});

const decode = (provider, topic, payload, inbound) =>
  decodeEvent({ provider, topic, origin: "webhook" }, Buffer.from(JSON.stringify(payload)), inbound);

test("Hookdeck's signature alone is not enough, and Salla takes only the configured way", () => {
  const check = (name, headers, inbound) =>
    PROVIDERS[name].verify(
      { headers, body: Buffer.from("{}") },
      { secrets: ["s"], settings: settingsOf(PROVIDERS[name], inbound), now: 0 },
    );
  const unverified = { ...SENDERS.hookdeck.sign("{}", "s"), "x-hookdeck-verified": "false" };
  expect([check("hookdeck", unverified), check("hookdeck", unverified, { requireVerified: false })]).toEqual([
    "bad-signature",
    "verified",
  ]);
  const token = { authorization: "s", "x-salla-security-strategy": "token" };
  expect([check("salla", token), check("salla", token, { auth: "token" })]).toEqual([
    "bad-signature",
    "verified",
  ]);
});

test("what is not an order yet, or not a whole one, never becomes a version of one", () => {
  const transaction = SENDERS.paddle.payload(1);
  const events = [
    decode("woocommerce", "order.created", sampleWooOrder(1, { status: "checkout-draft" })),
    decode("woocommerce", "order.deleted", { id: 1 }),
    decode("paddle", "transaction.created", { data: { ...transaction.data, status: "draft" } }),
    decode("easyorders", "order-status-update", { order_id: "1", new_status: "paid" }),
    decode("salla", "order.status.updated", { data: { order: { id: 1 } } }),
    decode("hmac", "checkouts/abandoned", sampleCheckout(1)),
  ];
  expect(events.map(({ event }) => event)).toEqual([
    "cart.updated",
    "raw.received",
    "cart.updated",
    "raw.received",
    "raw.received",
    "raw.received",
  ]);
});

test("customers are mapped, and only Paddle's say anything of consent", () => {
  const paddle = { id: "c", name: "Ana de Test", email: "a@example.com", marketing_consent: true };
  expect(decode("paddle", "customer.created", { data: paddle }).entity).toEqual({
    id: "c",
    email: "a@example.com",
    first_name: "Ana de",
    last_name: "Test",
    email_marketing_consent: { state: "subscribed" },
  });
  const salla = {
    created_at: "2026-03-02 12:00:00",
    data: { id: 1, first_name: "A", mobile: 555, mobile_code: "+966" },
  };
  expect(decode("salla", "customer.updated", salla).entity).toEqual({
    id: "1",
    first_name: "A",
    phone: "+966555",
    updated_at: "2026-03-02T09:00:00.000Z",
  });
  expect(
    decode(
      "zid",
      "customer.create",
      { id: 1, created_at: "2026-03-02 12:00:00" },
      { timeZone: "Asia/Riyadh" },
    ),
  ).toMatchObject({ event: "customer.created", entity: { created_at: "2026-03-02T09:00:00.000Z" } });
});

async function startWoo(changes, routes, options) {
  const woo = await owned(startWooCommerce(options));
  const admin = { url: woo.url, ...woo.login, reconcileMinutes: 0, checkoutPollMinutes: 0 };
  const stores = [
    storeConfig("acme-fr", changes),
    storeConfig("woo", { provider: "woocommerce", webhookSecrets: ["a&amp;b"], admin, ...changes }),
  ];
  const system = await startWebhookSystem({
    stores,
    routes,
    services: [...WEBHOOK_SERVICES, "reconciler", "checkout-poller"],
  });
  const url = `http://127.0.0.1:${system.replica.publicPort}/webhooks/woocommerce/woo`;
  async function push(topic, payload) {
    const body = JSON.stringify(payload);
    expect((await fetch(url, { method: "POST", body, headers: wooHeaders(topic, body, "a&b") })).status).toBe(
      200,
    );
  }
  return { ...system, woo, url, push };
}

test("WooCommerce's ping gets a 200 and leaves nothing, and the reconciler fetches what it never sent", async () => {
  const { woo, url, push, broker, settled, bodies, messages } = await startWoo();
  expect((await fetch(url, { method: "POST", body: "webhook_id=7" })).status).toBe(200);
  expect((await fetch(url, { method: "POST", body: "webhook_id=7&id=1" })).status).toBe(401);
  expect(await messages(INBOX)).toEqual([]);

  const old = { date_modified_gmt: "2026-02-01T00:00:00" };
  woo.orders.push(
    ...range(130).map((id) => sampleWooOrder(id)),
    sampleWooOrder(200, old),
    sampleWooOrder(201, { status: "checkout-draft" }),
  );
  woo.customers.push(
    { id: 1, email: "a@example.com", date_created_gmt: "2026-03-02T09:00:00", date_modified_gmt: null },
    { id: 2, ...old },
  );
  for (const order of woo.orders.slice(0, 10)) await push("order.created", order);
  const reconcile = async () =>
    (
      await runJob(broker, RECONCILER_JOB, {
        action: "reconcile",
        store: "woo",
        since: "2026-03-02T00:00:00Z",
      })
    )[0];
  expect(await reconcile()).toMatchObject({ counts: { checked: 131, recovered: 121 } });
  expect(await reconcile()).toMatchObject({ counts: { recovered: 0 } });
  await settled();
  const ids = (type) =>
    bodies()
      .filter((body) => body.type === type)
      .map(({ data }) => Number(data.id))
      .sort((a, b) => a - b);
  expect([ids("order.created"), ids("customer.created"), woo.complaints]).toEqual([range(130), [1], []]);
});

test("a pushed cart that goes quiet is abandoned once, in its last state, unless its order comes first", async () => {
  const { push, post, clock, outcomes, drained, bodies } = await startWoo({ cartQuietMinutes: 0.02 }, [
    { events: ["checkout.abandoned"], to: "hook" },
  ]);
  const draft = (id, minute, email) =>
    sampleWooOrder(id, {
      status: "checkout-draft",
      total: `${minute}.00`,
      date_modified_gmt: `2026-03-02T09:${minute}:00`,
      billing: { email },
      customer_id: 40 + id,
    });
  const frozen = clock.now();
  const running = clock.now;
  clock.now = () => frozen;
  await push("order.updated", draft(1, 31, "a@example.com"));
  await push("order.updated", draft(1, 30, "a@example.com"));
  await push("order.updated", draft(2, 30, "b@example.com"));
  await push("order.updated", sampleWooOrder(2, { customer_id: 42 }));
  const checkout = (n) => sampleCheckout(n, { token: `t${n}`, cart_token: `c${n}`, total_price: "5.00" });
  await post("checkouts/update", { ...checkout(3), id: undefined });
  await post("carts/update", { token: "c3", line_items: [{}], updated_at: "2026-03-02T09:59:00Z" });
  await post("checkouts/update", checkout(4));
  await post("orders/create", version(4, 0, { checkout_token: "t4" }));
  await drained();
  expect(await outcomes("router")).toHaveLength(8);
  expect(bodies()).toEqual([]);

  clock.now = running;
  await drained("cart-recovery");
  await push("order.updated", draft(1, 32, "a@example.com"));
  await drained("cart-recovery");
  await drained("hook");
  expect(
    bodies()
      .map(({ type, data }) => `${type} ${data.id} ${data.total_price}`)
      .sort(),
  ).toEqual(["checkout.abandoned 1 31.00", "checkout.abandoned t3 5.00"]);
});

test("WooCommerce's drafts are polled, and each quiet one is abandoned once, whether or not it was pushed too", async () => {
  const { woo, push, broker, clock, drained, bodies } = await startWoo({ cartQuietMinutes: 600 }, [
    { events: ["checkout.abandoned"], to: "hook" },
  ]);
  const draft = (id, minutesAgo) => {
    const at = new Date(clock.now() - minutesAgo * 60_000).toISOString().slice(0, 19);
    const own = { billing: { email: `${id}@example.com` }, customer_id: 0, status: "checkout-draft" };
    return sampleWooOrder(id, { ...own, date_created_gmt: at, date_modified_gmt: at });
  };
  woo.orders.push(draft(1, 90), draft(2, 90), draft(3, 5), draft(4, 3000), draft(5, 90), {
    ...draft(6, 90),
    status: "processing",
  });
  await push("order.updated", woo.orders[1]);
  await push("order.created", { ...draft(7, 30), status: "processing", billing: { email: "5@example.com" } });
  await drained();
  const poll = async () => (await runJob(broker, CHECKOUT_JOB, { store: "woo" }))[0];
  expect([await poll(), await poll()]).toMatchObject([
    { counts: { published: 3 } },
    { counts: { published: 0 } },
  ]);
  await expect.poll(() => bodies().length).toBe(2);
  await drained("hook");
  expect(
    bodies()
      .map(({ type, data }) => `${type} ${data.id} ${data.email}`)
      .sort(),
  ).toEqual(["checkout.abandoned 1 1@example.com", "checkout.abandoned 2 2@example.com"]);
  expect(woo.complaints).toEqual([]);
});

test("an imitation of WooCommerce's API has its orders read by their zoned times, and one without any is a dead letter", async () => {
  const routes = [{ events: ["order.*", "checkout.abandoned"], to: "hook" }];
  const { woo, broker, settled, bodies, deadLetters } = await startWoo({}, routes, { isImitation: true });
  const order = (id, at) =>
    sampleWooOrder(id, {
      date_created_gmt: undefined,
      date_modified_gmt: undefined,
      date_created: at,
      date_modified: at,
    });
  woo.orders.push(
    order(1, "2026-03-02T10:15:00+01:00"),
    order(2, "2026-02-01T00:00:00+00:00"),
    order(3, "2026-03-02T10:15:00"),
  );
  const request = { action: "reconcile", store: "woo", since: "2026-03-02T00:00:00Z" };
  expect(await runJob(broker, RECONCILER_JOB, request)).toMatchObject([{ counts: { checked: 2 } }]);
  expect(await runJob(broker, CHECKOUT_JOB, { store: "woo" })).toMatchObject([{ counts: { published: 0 } }]);
  await settled();
  expect(new Set(bodies().map(({ data }) => `${data.id} ${data.updated_at}`))).toEqual(
    new Set(["1 2026-03-02T09:15:00.000Z"]),
  );
  expect(await deadLetters()).toMatchObject([{ entityId: "3", detail: expect.stringContaining("no zone") }]);
});
