import { PASSING_FAULTS } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { version } from "@cartwire/harness/orders.ts";
import { SECRETS } from "@cartwire/harness/senders.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";

test("an event outlasts every passing fault under one id, with its custom header", async () => {
  const { post, settled, hook } = await startWebhookSystem({
    destination: { timeoutSeconds: 1, headers: { "X-Api-Key": "k", "user-agent": "mine" } },
  });
  hook.script(/POST/, ...PASSING_FAULTS);
  await post("orders/create", version(820982911946154508n, 0));
  await settled();
  expect(hook.received).toMatchObject([
    { body: { type: "order.created", store: "acme-fr", data: { id: "820982911946154508" } } },
  ]);
  expect(hook.requests).toHaveLength(PASSING_FAULTS.length + 1);
  expect(
    new Set(
      hook.requests.map(
        ({ headers, query }) =>
          `${headers["webhook-id"]} ${headers["x-api-key"]} ${headers["user-agent"]} ${query.key}`,
      ),
    ),
  ).toEqual(new Set([`${hook.received[0].id} k mine 1`]));
});

test("a redirect is not followed, a refusal quotes no customer, and a huge reply is still a delivery", async () => {
  // The partner shares this thread, and writing its huge reply can keep the adapter from saying that it is alive.
  const env = { CARTWIRE_ACK_WAIT_MS: "30000" };
  const { post, settled, hook, deadLetters, outcomes } = await startWebhookSystem({ env });
  hook.script(
    /POST/,
    { status: 307, headers: { location: `${hook.url}/elsewhere` } },
    { status: 422, body: "bad name Secretname" },
    { status: 200, body: "x".repeat(40 * 2 ** 20) },
  );
  for (const id of range(3))
    await post("orders/create", version(id, 0, { customer: { last_name: "Secretname" } })).then(settled);
  expect(await outcomes("hook")).toEqual(["http-307", "http-422", "delivered"]);
  expect(hook.requests.map(({ path }) => path)).toEqual(["/in", "/in", "/in"]);
  expect(JSON.stringify(await deadLetters())).not.toContain("Secretname");
});

test("with two replicas no version follows a newer one, and only a forced replay repeats one", async () => {
  const { post, settled, hook, bodies, start, json } = await startWebhookSystem();
  await start(["webhook-adapter"]);
  await Promise.all([3, 1, 9, 4, 9, 2, 7, 9, 5].map((minute) => post("orders/updated", version(1, minute))));
  await settled();
  const names = bodies().map(({ data }) => data.name);
  expect(names).toEqual([...new Set(names)].sort());
  expect(names.at(-1)).toBe("v9");

  await post("orders/paid", version(1, 9));
  await json("replay", "--since", "2026-03-01", "--yes").then(settled);
  expect(bodies().slice(names.length)).toMatchObject([{ type: "order.paid" }]);
  await json("replay", "--since", "2026-03-01", "--event", "order.paid", "--force", "--yes").then(settled);
  expect(new Set(hook.received.map(({ id }) => id)).size).toBe(names.length + 2);
});

test("after its secret changes, a destination is signed with both for 24 hours", async () => {
  const { post, settled, hook, reconfigure, clock } = await startWebhookSystem();
  const old = new Webhook(hook.secret);
  await post("orders/create", version(1, 0)).then(settled);
  [hook.secret] = SECRETS;
  await reconfigure({ secret: hook.secret });
  await post("orders/create", version(2, 0)).then(settled);
  clock.set("2026-03-03T10:30:00Z");
  await post("orders/create", version(3, 0)).then(settled);
  const [, during, after] = hook.requests.map(
    ({ text, headers }) =>
      () =>
        old.verify(text, headers),
  );
  expect(hook.received).toHaveLength(3);
  expect(during).not.toThrow();
  expect(after).toThrow("No matching signature");
});

test("a 404 on every call holds the queue until it is mended, and a 403 for one order is its dead letter", async () => {
  const { post, settled, hook, deadLetters, replica } = await startWebhookSystem({
    env: { CARTWIRE_MAX_ATTEMPTS: "1" },
    services: [...WEBHOOK_SERVICES, "console"],
  });
  hook.fault = () => ({ status: 404 });
  for (const id of range(6)) await post("orders/create", version(id, 0));
  await expect
    .poll(async () => (await replica.api("status")).attention)
    .toMatchObject([{ kind: "failing", severity: "critical", remedy: expect.stringContaining("address") }]);
  expect(await deadLetters()).toEqual([]);

  hook.fault = ({ body }) => (body.data.id === "3" ? { status: 403 } : undefined);
  await settled();
  expect([hook.received.length, await deadLetters()]).toMatchObject([
    5,
    [{ entityId: "3", reason: "http-403" }],
  ]);
});
