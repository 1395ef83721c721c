import { createHmac } from "node:crypto";
import { ADMIN_TOKEN, gate, owned, READER_TOKEN, range } from "@cartwire/harness/fixtures.ts";
import { version } from "@cartwire/harness/orders.ts";
import { startTenantSystem } from "@cartwire/harness/tenants.ts";
import { startReceiver } from "@cartwire/sandbox";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";

const statusOf = (request) =>
  request.then(
    () => 200,
    (error) => error.statusCode ?? error,
  );

test("Outpost's SDK manages tenants and destinations", async () => {
  const { outpost, subscribe, settled } = await startTenantSystem();
  const id = "a tenant/with.odd *>";
  const hook = await subscribe(id, { topics: ["user.*"], metadata: { a: "1", b: "2" } });
  expect(await outpost.tenants.upsert(id, { metadata: { plan: "pro" } })).toMatchObject({
    id,
    destinationsCount: 1,
    topics: ["user.*"],
    metadata: { plan: "pro" },
  });
  expect((await outpost.tenants.list({})).models).toMatchObject([{ id }]);
  expect(await outpost.schemas.listDestinationTypes()).toEqual([
    await outpost.schemas.getDestinationType("webhook"),
  ]);
  expect(await outpost.topics.list()).toContain("order.created");
  expect(await outpost.health.check()).toMatchObject({ status: "healthy" });

  const change = {
    type: "webhook",
    metadata: { a: null },
    config: { customHeaders: '{"X-Key":"k"}' },
    credentials: { rotateSecret: true },
  };
  const { metadata, credentials } = await outpost.destinations.update(id, hook.id, change);
  expect([metadata, credentials.previousSecret]).toEqual([{ b: "2" }, hook.secret]);
  const publish = async (topic) =>
    (await outpost.publish({ tenantId: id, topic, data: {}, metadata: { source: "test" } })).destinationIds;
  expect([await publish("user.made"), await publish("other")]).toEqual([[hook.id], []]);
  await settled();
  const [{ text, headers }] = hook.requests;
  expect([hook.received.length, new Webhook(credentials.secret).verify(text, headers)]).toEqual([1, {}]);
  expect(headers).toMatchObject({ "x-key": "k", "x-outpost-topic": "user.made", "x-outpost-source": "test" });

  expect((await outpost.destinations.disable(id, hook.id)).disabledAt).toBeInstanceOf(Date);
  expect(await publish("user.made")).toEqual([]);
  await outpost.destinations.enable(id, hook.id);
  expect(await outpost.destinations.list(id)).toEqual([await outpost.destinations.get(id, hook.id)]);
  const create = (changes) =>
    statusOf(
      outpost.destinations.create(id, {
        type: "webhook",
        topics: "*",
        config: { url: hook.url },
        ...changes,
      }),
    );
  expect([
    await create({ id: hook.id }),
    await create({ filter: { a: 1 } }),
    await create({ config: { url: "file:///x" } }),
    await create({ config: { url: hook.url, customHeaders: '{"Host":"x"}' } }),
  ]).toEqual([409, 422, 422, 422]);
  await outpost.destinations.delete(id, hook.id);
  expect(await statusOf(outpost.destinations.get(id, hook.id))).toBe(404);
  await outpost.tenants.delete(id);
  expect(await statusOf(outpost.tenants.get(id))).toBe(404);
});

test("events are published once, listed in pages, and retried by hand", async () => {
  const { outpost, subscribe, settled, serverURL } = await startTenantSystem();
  const hook = await subscribe("t");
  const publish = (n, more) =>
    outpost
      .publish({ id: `e${n}`, tenantId: "t", topic: "made", data: { n }, ...more })
      .then((answer) => settled().then(() => answer));
  hook.script(/POST/, { status: 500, body: "oops" });
  await publish(1, { eligibleForRetry: false });
  hook.script(/POST/, { status: 503 });
  for (const n of range(6, 2)) await publish(n);
  expect(await publish(2)).toEqual({ id: "e2", duplicate: true, destinationIds: [hook.id] });
  await outpost.retry({ eventId: "e1", destinationId: hook.id }).then(settled);
  expect(hook.received.map(({ id }) => id)).toEqual([2, 3, 4, 5, 6, 7, 1].map((n) => `e${n}`));

  const pages = [];
  for (let next; next !== null; next = pages.at(-1).pagination.next)
    pages.push(await outpost.events.list({ tenantId: "t", limit: 3, next }));
  expect(pages.map(({ models }) => models.map(({ data }) => data.n))).toEqual([[7, 6, 5], [4, 3, 2], [1]]);
  expect((await outpost.events.list({ limit: 3, prev: pages[2].pagination.prev })).models).toEqual(
    pages[1].models,
  );
  expect(await outpost.events.get("e7")).toEqual(pages[0].models[0]);
  const { models } = await outpost.attempts.list({
    eventId: ["e1", "e2"],
    dir: "asc",
    include: ["response_data", "event.data"],
  });
  expect(
    models.map(({ eventId, code, attemptNumber, manual }) => [eventId, code, attemptNumber, manual].join()),
  ).toEqual(["e1,500,1,false", "e2,503,1,false", "e2,200,2,false", "e1,200,1,true"]);
  expect(models[0]).toMatchObject({
    status: "failed",
    responseData: { body: "oops" },
    event: { data: { n: 1 } },
  });
  expect(await outpost.attempts.get(models[0].id)).toMatchObject({ code: "500" });
  expect(
    (await outpost.destinations.listAttempts({ tenantId: "t", destinationId: hook.id, status: "failed" }))
      .models,
  ).toHaveLength(2);

  const data = '{"id":820982911946154508,"price":1.10}';
  await fetch(`${serverURL}/publish`, {
    method: "POST",
    body: `{"tenant_id":"t","data":${data}}`,
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
  }).then(settled);
  expect(hook.requests.at(-1).text).toBe(data);
});

test("a tenant's token sees nothing of another tenant or of the console, and ends with its day or its tenant", async () => {
  const { outpost, client, subscribe, settled, replica, clock } = await startTenantSystem();
  const [, theirs] = [await subscribe("me"), await subscribe("them")];
  for (const tenantId of ["me", "them"]) await outpost.publish({ id: `of-${tenantId}`, tenantId, data: {} });
  await settled();
  const [attempt] = (await outpost.attempts.list({ tenantId: "them" })).models;
  const { token } = await outpost.tenants.getToken("me");
  const me = client(token);

  for (const list of [me.events.list({}), me.attempts.list({})])
    expect((await list).models).toMatchObject([{ tenantId: "me" }]);
  expect((await me.tenants.list({})).models).toMatchObject([{ id: "me" }]);
  const refused = [
    [
      403,
      me.tenants.get("them"),
      me.tenants.upsert("new"),
      me.tenants.getToken("me"),
      me.destinations.list("them"),
      me.destinations.disable("them", theirs.id),
      me.events.list({ tenantId: "them" }),
      me.publish({ tenantId: "me", data: {} }),
    ],
    [
      404,
      me.events.get("of-them"),
      me.attempts.get(attempt.id),
      me.retry({ eventId: "of-them", destinationId: theirs.id }),
      me.destinations.get("me", theirs.id),
    ],
    [
      401,
      client(READER_TOKEN).tenants.get("me"),
      client(`${token}x`).tenants.get("me"),
      client("").events.list({}),
    ],
  ].map(([status, ...requests]) => [status, requests.map(statusOf)]);
  for (const [status, requests] of refused)
    expect(await Promise.all(requests)).toEqual(requests.map(() => status));
  expect((await replica.api("status", { token })).code).toBe(401);

  clock.set("2026-03-03T11:00:00Z");
  expect(await statusOf(me.tenants.get("me"))).toBe(401);
  clock.set("2026-03-02T11:00:00Z");
  await outpost.tenants.delete("me");
  await outpost.tenants.upsert("me");
  expect(await statusOf(me.tenants.get("me"))).toBe(401);
});

test("a store's orders reach its tenant in order, while another tenant hangs", async () => {
  const { outpost, subscribe, post, settled } = await startTenantSystem();
  const [hook, slow, release] = [
    await subscribe("acme-fr", { topics: ["order.updated"] }),
    await subscribe("slow"),
    gate(),
  ];
  slow.fault = () => release.opened;
  for (const n of range(80)) await outpost.publish({ tenantId: "slow", data: { n } });
  hook.script(/POST/, { status: 500 });
  for (const minute of [1, 2]) await post("orders/updated", version(1, minute));
  await expect.poll(() => hook.received.at(-1)?.body.data.name).toBe("v2");
  expect(slow.received).toEqual([]);
  release.open();
  await settled();
  expect([hook.received.at(-1).body.data.name, new Set(slow.received.map(({ id }) => id)).size]).toEqual([
    "v2",
    80,
  ]);
});

test("a tenant's URL cannot reach this test's loopback server, by address or by name", async () => {
  const { outpost, settled, deadLetters } = await startTenantSystem({ networks: "" });
  const { port, requests } = await owned(startReceiver());
  await outpost.tenants.upsert("t");
  const create = (host) =>
    statusOf(
      outpost.destinations.create("t", {
        type: "webhook",
        topics: "*",
        config: { url: `http://${host}:${port}/` },
      }),
    );
  for (const host of ["127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])
    expect(await create(host), host).toBe(422);
  expect(await create("localhost")).toBe(200);
  await outpost.publish({ tenantId: "t", data: {} }).then(settled);
  expect([requests, await deadLetters()]).toMatchObject([[], [{ reason: "private-address" }]]);
});

test("a 4xx is retried, the headers are Outpost's in both its modes, and a 410 disables the destination", async () => {
  const { outpost, subscribe, settled, deadLetters } = await startTenantSystem();
  const hook = await subscribe("t", { deliveryMetadata: { plan: "pro" } });
  const metadata = { Source: "shop", Host: "elsewhere", "Webhook-Id": "forged", id: "forged" };
  const publish = (id) => outpost.publish({ id, tenantId: "t", topic: "made", data: {}, metadata });
  hook.script(/POST/, { status: 400 }, { status: 404 }, { status: 422 });
  await publish("e1").then(settled);
  expect([hook.received, await deadLetters()]).toMatchObject([[{ id: "e1" }], []]);
  const { headers, text } = hook.requests.at(-1);
  expect(headers).toMatchObject({
    host: new URL(hook.url).host,
    source: "shop",
    "webhook-source": "shop",
    "webhook-plan": "pro",
    "webhook-topic": "made",
    "x-outpost-event-id": "e1",
    "x-outpost-timestamp": expect.stringMatching(/^\d{4}-.*Z$/),
    "x-outpost-signature": `v0=${createHmac("sha256", hook.secret).update(text).digest("hex")}`,
  });

  hook.script(/POST/, { status: 410 });
  await publish("e2").then(settled);
  expect((await outpost.destinations.get("t", hook.id)).disabledAt).toBeInstanceOf(Date);
  expect([(await publish("e3")).destinationIds, await deadLetters()]).toMatchObject([
    [],
    [{ reason: "http-410" }],
  ]);
});
