import { CALLS } from "@cartwire/contracts";
import { startCustomerSystem } from "@cartwire/harness/customers.ts";
import { gate, READER_TOKEN, storeConfig } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { startWebhookSystem, WEBHOOK_SERVICES } from "@cartwire/harness/webhooks.ts";
import { sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const hookSystem = (options) =>
  startWebhookSystem({
    stores: [storeConfig("acme-fr"), storeConfig("acme-de")],
    services: [...WEBHOOK_SERVICES, "console"],
    ...options,
  });
const exchangesOf = ({ steps }) => steps.flatMap(({ exchanges = [] }) => exchanges);
const orderOf = (id, email) => sampleOrder(id, { email, customer: { id: id + 7000, email } });

test("the admin reads each attempt whole, without a credential, and the read-only token reads none", async () => {
  const { post, hook, settled, replica } = await hookSystem({
    destination: { headers: { "X-Tenant": "a-header-of-our-own" } },
  });
  hook.script(/in$/, {
    status: 503,
    body: "a-header-of-our-own is busy",
    headers: { "set-cookie": "s=123456" },
  });
  await post("orders/create", sampleOrder(1042), { headers: { "x-echo": "secret of acme-fr" } }).then(
    settled,
  );

  const shown = await replica.api("events/show?id=1042");
  expect(shown.headers).toMatch(/^x-shopify-topic: orders\/create$/m);
  expect(shown.headers).toMatch(/^x-shopify-hmac-sha256: •••\nx-echo: •••$/m);
  const [first, second] = exchangesOf(shown);
  expect(first.reply).toMatch(/^503\n.*set-cookie: •••.*\n\n••• is busy$/s);
  expect(second.reply).toMatch(/^200\n.*\n\n{"ok":true}$/s);
  expect(second.request.split("\n\n")[1]).toBe(hook.requests[1].text);
  for (const secret of ["a-header-of-our-own", "key=1", hook.requests[1].headers["webhook-signature"]])
    expect(JSON.stringify(exchangesOf(shown))).not.toContain(secret);

  const masked = await replica.api("events/show?id=1042", { token: READER_TOKEN });
  expect([masked.headers, exchangesOf(masked)]).toEqual([undefined, []]);
});

test("the calls of a welcome show neither a client's secret nor a token", async () => {
  const { signUp, settled, replica, cdp, cloud } = await startCustomerSystem({
    to: { cdp: "customer.*" },
    cdp: { afterDelivery: "ims" },
  });
  await signUp(7001).then(settled);
  const text = JSON.stringify(exchangesOf(await replica.api("events/show?id=7001")));
  expect(text).toMatch(/POST [^ ]+\/profiles\\n.*Authorization: •••.*POST [^ ]+\/events\\n/);
  const tokens = [cdp, cloud].flatMap(({ requests }) =>
    requests.flatMap(({ headers }) => headers.authorization?.split(" ")[1] ?? []),
  );
  expect(tokens.length).toBeGreaterThan(1);
  for (const secret of [cdp.login.clientSecret, cloud.login.clientSecret, ...tokens])
    expect(text).not.toContain(secret);
});

test("CARTWIRE_KEEP_CALLS=failed keeps only the attempts that failed", async () => {
  const { post, hook, settled, replica } = await hookSystem({ env: { CARTWIRE_KEEP_CALLS: "failed" } });
  hook.script(/in$/, "reset");
  await post("orders/create", sampleOrder(1042)).then(settled);
  expect(exchangesOf(await replica.api("events/show?id=1042"))).toEqual([
    { request: expect.stringContaining('"name":"#1042"') },
  ]);
});

test("an erasure takes that person's requests along, also one that is under way, and nobody else's", async () => {
  const { post, hook, settled, messages, json } = await hookSystem();
  await post("orders/create", orderOf(1, "gone@example.com"));
  await post("orders/create", orderOf(2, "stays@example.com"), { store: "acme-de" }).then(settled);
  const { opened, open } = gate();
  hook.fault = () => opened;
  await post("orders/create", orderOf(3, "gone@example.com"));
  await expect.poll(() => hook.requests).toHaveLength(3);

  await json("privacy", "erase", "--email", "gone@example.com", "--yes");
  open();
  await settled();
  const kept = (await messages(CALLS)).map(({ data }) => Buffer.from(data).toString());
  expect(kept).toEqual([expect.stringContaining("stays@example.com")]);
});

test("an order's story is in the shop's order, names what each version changed, and keeps stores apart", async () => {
  const { post, settled, replica } = await hookSystem();
  const at = (minute) => `2026-03-02T09:${minute}:00Z`;
  const placed = sampleOrder(1042, { updated_at: at(20), financial_status: "pending", note: "Ring twice" });
  const { note: _, ...paid } = { ...placed, updated_at: at(30), financial_status: "paid" };
  const edited = { ...paid, updated_at: at(40), email: "new@example.com", discount_codes: [{ code: "X" }] };
  await post("orders/updated", edited);
  await post("orders/create", placed);
  await post("orders/paid", paid);
  await post("orders/create", { ...placed, name: "#9" }, { store: "acme-de" }).then(settled);

  const [{ eventId }] = (await replica.api("events?query=1042&store=acme-fr")).items;
  const story = async (token) =>
    (await replica.api(`events/story?id=${eventId}`, { token })).versions.map(({ event, changes }) => [
      event,
      ...changes.map(({ field, from, to }) => `${field} ${from} ${to}`),
    ]);
  expect(await story()).toEqual([
    ["order.created"],
    ["order.paid", 'financial_status "pending" "paid"'],
    [
      "order.updated",
      'email "buyer@example.com" "new@example.com"',
      'discount_codes[0] undefined {"code":"X"}',
    ],
  ]);
  expect(JSON.stringify(await story(READER_TOKEN))).not.toContain("example.com");
  const { versions, others } = await replica.api("events/story?id=1042");
  expect([versions.length, others.length].sort()).toEqual([1, 3]);

  const long = "Leave it with a neighbour. ".repeat(20);
  for (const [minute, end] of [
    [50, "left"],
    [51, "right"],
  ])
    await post("orders/updated", { ...edited, updated_at: at(minute), note: long + end }).then(settled);
  expect((await story()).at(-1)[1]).toMatch(/^note …[^…]+left" …[^…]+right"$/);
});

test("the charts count a month of events, for the system and for one destination", async () => {
  const { post, hook, settled, replica, clock } = await hookSystem();
  await post("orders/create", sampleOrder(1)).then(settled);
  clock.set("2026-03-20T10:00:00Z");
  hook.script(/in$/, { status: 503 }, { status: 400 });
  await post("orders/create", sampleOrder(2)).then(settled);

  async function totals(query) {
    const { points } = await replica.api(`history?${query}`);
    const sum = (name) => points.reduce((total, point) => total + point[name], 0);
    return [points.length, ...["received", "delivered", "retried", "failed"].map(sum)];
  }
  expect(await totals("minutes=43200&step=360")).toEqual([120, 2, 1, 1, 1]);
  expect(await totals("minutes=10080&step=120")).toEqual([84, 1, 0, 1, 1]);
  expect(await totals("minutes=60&destination=hook")).toEqual([60, 0, 0, 1, 1]);
});

test("a partner's old record of somebody who was erased, and has come back, is not kept in a reply", async () => {
  const { signUp, post, settled, replica, broker, clock } = await startCustomerSystem({
    to: { cdp: "customer.*", ims: "order.*" },
    orderRule: { isCDPTarget: true },
  });
  await signUp(7001, { first_name: "Forgotten" }).then(settled);
  await replica.api("privacy/erase", { body: { email: "buyer@example.com" } });
  clock.set("2026-03-02T11:00:00Z");
  await post("orders/create", sampleOrder(1, { created_at: "2026-03-02T10:59:00Z" })).then(settled);
  const { steps } = await replica.api("events/show?id=1");
  expect(steps.find(({ queue }) => queue === "ims").calls).toMatchObject([{ status: 200 }]);
  expect(await holding(broker, "Forgotten")).toEqual([]);
});

test("a replay after a mended transform clears the letters that it delivers, and a file that undoes it says so", async () => {
  const routes = [{ events: ["order.*"], to: "hook", transform: '{ "nr": name }' }];
  const { post, hook, settled, replica, bodies, deadLetters, apply } = await hookSystem({ routes });
  hook.fault = ({ body }) => (body.order === "#1" ? undefined : { status: 422 });
  for (const id of [1, 2]) await post("orders/create", sampleOrder(id)).then(settled);
  const change = { destination: "hook", place: "routes[0].transform", source: '{ "order": name }' };
  await replica.api("destinations/mapping/change", { body: change });
  await replica.api("stores/secret", { body: { store: "acme-de", secret: "a new one" } });
  await replica.context.config.refresh().then(() => replica.context.config.refresh());
  await replica.api("replay", { body: { confirm: true } }).then(settled);
  expect(bodies()).toEqual([{ order: "#1" }]);
  await expect.poll(async () => (await deadLetters()).map(({ entityId }) => entityId)).toEqual(["2", "2"]);

  const { stderr } = await apply(
    {
      stores: [storeConfig("acme-fr"), storeConfig("acme-de")],
      destinations: [{ id: "hook", type: "webhook", url: hook.url, secret: hook.secret }],
      routes,
    },
    "--dry-run",
  );
  expect(stderr).toContain("routes[0].transform of hook was changed in the console");
  expect(stderr).toContain("A webhook secret was added to acme-de in the console");
});
