import { createHmac } from "node:crypto";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { TRAIL } from "@cartwire/contracts";
import { cartwire } from "@cartwire/harness/command.ts";
import { at } from "@cartwire/harness/customers.ts";
import { gate, READER_TOKEN, scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { EMAIL, holding, STUCK, startPeopleSystem } from "@cartwire/harness/people.ts";
import { enqueue } from "@cartwire/runtime";
import { emailConsent, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const STRANGER = { email: "stranger@example.com", first_name: "Stranger" };
const theirOrder = (more) => ({ email: STRANGER.email, customer: { id: 7, ...STRANGER }, ...more });
const ONE_BRAND = {
  brandOrgCode: "FRAACM",
  customerAccountSource: "FRAACMSHOPCUST",
  txnSourceCode: "FRAACMSHOPTXN",
};

test("under one brand, a number that two stores use is a dead letter at the CDP, and each order has its own mail", async () => {
  const { signUp, consent, order, cdp, deadLetters, mails, mailed, fetched, cloud } = await startPeopleSystem(
    { de: ONE_BRAND },
  );
  await signUp();
  await signUp(STRANGER, "acme-de");
  await consent("unsubscribed", 5, { email_address: STRANGER.email }, "acme-de");
  expect(cdp.profiles).toMatchObject([{ FirstName: "Sample", Emails: [{ EmailAddress: EMAIL }] }]);
  expect(await deadLetters()).toMatchObject(
    Array(2).fill({ queue: "cdp", store: "acme-de", reason: "account-collision" }),
  );
  await expect.poll(() => mails(STUCK)).toHaveLength(1);

  for (const _ of [1, 2]) await Promise.all([order(1), order(1, theirOrder(), "acme-de")]);
  expect(
    mailed("order")
      .map(({ EmailAddress }) => EmailAddress)
      .sort(),
  ).toEqual([EMAIL, STRANGER.email]);

  const checkout = {
    id: 3,
    ...theirOrder(),
    created_at: at(50),
    updated_at: at(50),
    abandoned_checkout_url: "https://shop.example.com/r",
    line_items: [],
  };
  await fetched("checkouts/abandoned", "poll", checkout, "acme-de");
  expect(cloud.entries.at(-1)).toMatchObject({ EventDefinitionKey: "unknown", ContactKey: STRANGER.email });
});

test("`config check` warns of numbers that can collide and of a route without consent, and `init` writes liveSince", async () => {
  const folder = await scratchFolder();
  const hook = (id) => ({
    id,
    type: "webhook",
    url: "https://example.com",
    secret: `whsec_${"A".repeat(32)}`,
  });
  const config = {
    stores: [storeConfig("a"), storeConfig("b"), storeConfig("c", { provider: "woocommerce" })],
    destinations: [hook("whole"), hook("deaf")],
    instantMessages: [
      { accountSource: "FRAACMSHOPTXN", entityType: "ORDER", APIEvent: "order", dataExtensionKey: "lines" },
    ],
    routes: [
      { events: ["customer.updated"], to: "whole" },
      { events: ["customer.consent_updated"], to: "whole" },
      { events: ["customer.updated"], to: "deaf" },
    ],
  };
  await writeFile(join(folder, "shops.yaml"), JSON.stringify(config));
  const { code, stdout, stderr } = await cartwire(["config", "check", "shops.yaml", "--json"], {}, folder);
  expect([code, JSON.parse(stdout), stderr.match(/warning: \S+/g)]).toEqual([
    0,
    [],
    [
      "warning: stores[2].brandOrgCode:",
      "warning: instantMessages[0].dataExtensionKey:",
      "warning: routes[2].events:",
    ],
  ]);

  await cartwire(["init"], {}, folder);
  expect(await readFile(join(folder, "cartwire.yaml"), "utf8")).toMatch(/^ {4}liveSince: "20\S+Z"$/m);
  expect(await cartwire(["config", "check", "cartwire.yaml"], {}, folder)).toMatchObject({
    code: 0,
    stderr: "",
  });
});

test("an erasure takes nobody else: not the same numbers in another store, a former address's new owner, or a gift's buyer", async () => {
  const { signUp, update, order, post, replica, profile, mailed } = await startPeopleSystem();
  await signUp({ email: "passed-on@example.com" });
  await update(1);
  await order(1, { customer: { id: 7 } });
  await signUp(STRANGER, "acme-de");
  await order(1, theirOrder({ financial_status: "pending" }), "acme-de");
  await post("customers/create", sampleCustomer(8, { email: "passed-on@example.com" }));
  await order(7, {
    email: "giver@example.com",
    customer: { id: 1 },
    financial_status: "pending",
    note: EMAIL,
  });

  expect(await replica.api("privacy/erase", { body: { customerId: "7" } })).toMatchObject({
    code: 400,
    detail: expect.stringContaining("acme-de, acme-fr"),
  });
  expect((await replica.api("privacy/export", { body: { email: EMAIL } })).events).toHaveLength(3);
  expect(await replica.api("privacy/erase", { body: { email: EMAIL } })).toMatchObject({
    removed: { INBOX: 3 },
    customerIds: ["7"],
  });

  await update(9, { ...STRANGER, last_name: "Married" }, "acme-de");
  await post(
    "customers/update",
    sampleCustomer(8, { email: "passed-on@example.com", last_name: "Married", updated_at: at(9) }),
  );
  await order(1, theirOrder({ updated_at: at(30) }), "acme-de");
  await order(7, { email: "giver@example.com", customer: { id: 1 }, updated_at: at(30) });
  expect([profile(7, "DEUACM").LastName, profile(8).LastName, mailed("order").length]).toEqual([
    "Married",
    "Married",
    3,
  ]);
});

test("an erasure holds against what is in hand, parked or late, and its receipt names who had a call", async () => {
  const system = await startPeopleSystem();
  const { cdp, cds, hook, actito, cloud, replica, broker, outage, settled, deadLetters, post, clock } =
    system;
  const restore = outage({ cdp, cds, hook, actito, sfmc: cloud });
  const { opened, open } = gate();
  const held = new Set();
  const hold =
    (name, status) =>
    async ({ method, path }) => {
      if (/token/.test(path) || method === "GET") return undefined;
      held.add(name);
      return opened.then(() => ({ status, body: EMAIL }));
    };
  [cdp.fault, cds.fault, hook.fault] = [hold("cdp", 503), hold("cds", 422), hold("hook", 503)];
  await post("customers/create", sampleCustomer(7));
  const outside = {
    accountSource: "FRAACMSHOPTXN",
    sourceAccountNumber: "X_1",
    data: { id: 1, financial_status: "paid" },
    transientData: { email: EMAIL },
  };
  await enqueue(broker, "ims", JSON.stringify(outside), "outside").then(settled);
  await expect.poll(() => held.size).toBe(3);

  const { destinations } = await replica.api("privacy/erase", { body: { store: "acme-fr", email: EMAIL } });
  const calls = () =>
    [cdp, cds, hook, actito, cloud].map(
      ({ requests }) => requests.filter(({ path }) => !/token/.test(path)).length,
    );
  const before = calls();
  open();
  await restore();
  await post("customers_email_marketing_consent/update", emailConsent(7, "subscribed", at(5)));
  await post("customers/update", { id: 7, email: EMAIL, updated_at: at(6) });
  expect([calls(), await deadLetters(), await holding(broker, "buyer@")]).toEqual([before, [], []]);
  expect(destinations).toEqual(expect.arrayContaining(["cdp", "cds", "hook"]));

  await post("orders/paid", sampleOrder(2, { created_at: new Date(clock.now()).toISOString() }));
  expect(cloud.entries).toHaveLength(1);
});

test("after shop/redact, what was said before stays out, and what happens afterwards flows", async () => {
  const { signUp, update, post, outcomes, profile, clock } = await startPeopleSystem();
  await signUp();
  await post("shop/redact", { shop_id: 1, shop_domain: "acme-fr.myshopify.com" });
  await expect.poll(() => outcomes("privacy")).toEqual(["erased"]);
  await update(5, { last_name: "Late" });
  expect(profile().LastName).toBe("Buyer");
  await update(0, { last_name: "Reinstalled", updated_at: new Date(clock.now()).toISOString() });
  expect(profile().LastName).toBe("Reinstalled");
});

test("the read-only token and the trail get no raw field and no partner's words; the admin does, until an erasure", async () => {
  const { cds, replica, broker, post, settled, messages } = await startPeopleSystem({
    de: { provider: "hmac" },
    to: { cds: "customer.*", hook: "raw.received" },
  });
  const words = `${"x".repeat(5000)} bad name Lef\\u00e8vre`;
  cds.script(/POST/, { status: 400, body: words });
  await post(
    "customers/create",
    sampleCustomer(7, { last_name: "Lefèvre", metafields: [{ id: "Lefèvre 1", title: "Lefèvre" }] }),
  );
  const body = JSON.stringify({
    type: "contact.created",
    id: "Lefèvre-1",
    name: "Lefèvre",
    title: "Lefèvre",
    Lefèvre: true,
  });
  const headers = { "x-signature": createHmac("sha256", "secret of acme-de").update(body).digest("hex") };
  await fetch(`http://127.0.0.1:${replica.publicPort}/webhooks/hmac/acme-de`, {
    method: "POST",
    body,
    headers,
  }).then(settled);

  async function seen(token) {
    const { items } = await replica.api("events", { token });
    const paths = [
      "events",
      "dead-letters",
      "dead-letters/groups",
      ...items.map(({ eventId }) => `events/show?id=${eventId}`),
    ];
    return Promise.all(paths.map((path) => replica.api(path, { token })));
  }
  const masked = await seen(READER_TOKEN);
  expect(masked).toHaveLength(5);
  expect(
    JSON.stringify(masked) + Buffer.concat((await messages(TRAIL)).map(({ data }) => data)),
  ).not.toContain("Lef");
  expect((await seen())[1].items).toMatchObject([{ reply: words }]);

  expect((await replica.api("privacy/erase", { body: { email: EMAIL } })).removed).toMatchObject({
    REPLIES: 1,
  });
  expect(await holding(broker, "bad name")).toEqual([]);
});

test("an opt-in from before an erasure does not subscribe the person when they come back", async () => {
  const { signUp, order, post, replica, cdp, actito, clock, subscription } = await startPeopleSystem({
    to: { cdp: "customer.*", actito: "customer.* order.*" },
  });
  await signUp({ email_marketing_consent: { state: "subscribed", consent_updated_at: at(1) } });
  await replica.api("privacy/erase", { body: { email: EMAIL } });
  // The operator passes the erasure on.
  cdp.profiles.length = 0;
  actito.tables.rows[1].clear();
  clock.set("2026-03-02T12:00:00Z");

  await order(1, { created_at: "2026-03-02T11:59:00Z" });
  await post("customers_marketing_consent/update", {
    id: 7,
    phone: "+33600000001",
    sms_marketing_consent: { state: "subscribed", consent_updated_at: "2026-03-02T11:59:00Z" },
  });
  expect([
    actito.tables.rows[1].get(EMAIL).subscribed,
    subscription("NEWS"),
    subscription("TEXTS").OptStatus,
  ]).toEqual([false, undefined, true]);
  // Actito has refused the order's row once, which is how the missing profile was noticed.
  actito.complaints.length = 0;
});

test("an address that has changed hands names its present holder, and a bill's address names no account", async () => {
  const { signUp, update, order, post, replica, settled } = await startPeopleSystem({
    de: { provider: "woocommerce" },
  });
  const found = async (body) => {
    const { customers, events } = await replica.api("privacy/export", { body });
    return [customers.map(({ id }) => id), events.map(({ topic }) => topic)];
  };
  await signUp();
  await update(1, { email: "moved@example.com" });
  await post("customers/create", sampleCustomer(8, { updated_at: at(2) }));
  await order(1, { customer: null });
  expect(await found({ email: EMAIL })).toEqual([["8"], ["customers/create", "orders/updated"]]);
  expect(await found({ store: "acme-fr", customerId: "7" })).toEqual([
    ["7"],
    ["customers/create", "customers/update"],
  ]);

  const billed = {
    id: 5,
    customer_id: 9,
    status: "processing",
    date_created_gmt: "2026-03-02T09:00:00",
    billing: { email: "son@example.com" },
    line_items: [],
  };
  const body = JSON.stringify(billed);
  const headers = {
    "x-wc-webhook-topic": "order.created",
    "x-wc-webhook-signature": createHmac("sha256", "secret of acme-de").update(body).digest("base64"),
  };
  await fetch(`http://127.0.0.1:${replica.publicPort}/webhooks/woocommerce/acme-de`, {
    method: "POST",
    body,
    headers,
  }).then(settled);
  expect(await found({ email: "son@example.com" })).toEqual([[], ["order.created"]]);

  await replica.api("privacy/erase", { body: { email: EMAIL } });
  await order(2, { customer: { id: 7 }, financial_status: "pending" });
  expect((await found({ store: "acme-fr", customerId: "7" }))[1]).toHaveLength(3);
});

test("an event that an erasure takes out of a queue is shown as skipped there", async () => {
  const { json, post, replica, outage } = await startPeopleSystem({ to: { hook: "customer.*" } });
  await json("pause", "hook");
  outage({ hook: {} });
  await post("customers/create", sampleCustomer(7));
  await replica.api("privacy/erase", { body: { email: EMAIL } });
  expect((await replica.api("events")).items).toMatchObject([
    { destinations: [{ id: "hook", status: "skipped", reason: "erased" }] },
  ]);
});
