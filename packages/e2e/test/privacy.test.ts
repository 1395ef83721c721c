import { startCustomerSystem } from "@cartwire/harness/customers.ts";
import { gate } from "@cartwire/harness/fixtures.ts";
import { holding } from "@cartwire/harness/people.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { emailConsent, sampleCheckout, sampleCustomer, sampleOrder, sendWebhook } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const SHOP = { shop_id: 1, shop_domain: "acme-fr.myshopify.com" };
const PERSON = { ...SHOP, customer: { id: 7001, email: "buyer@example.com" } };
const other = (id) =>
  sampleOrder(id, {
    email: "other@example.com",
    customer: { id: 2 },
    billing_address: null,
    shipping_address: null,
  });

test("customers/redact erases a person everywhere, leaves a receipt, and nothing brings them back", async () => {
  const system = await startShopSystem();
  const {
    post,
    send,
    settled,
    nextFile,
    json,
    broker,
    admin,
    poll,
    ask,
    sftp,
    cloud,
    outcomes,
    lastFile,
    mails,
  } = system;
  await post("customers/create", sampleCustomer(7001));
  await post("orders/create", sampleOrder(1)).then(settled);
  const sent = await nextFile();

  // A file that cannot be sent, a reminder that waits, a dead letter and a forged request.
  sftp.fault = () => "deny";
  await post("orders/create", sampleOrder(2, { customer: null }));
  await post("orders/create", other(3)).then(settled);
  await system.cli("export", "run");
  await json("pause", "sfmc");
  admin.checkouts.push(sampleCheckout(9));
  await poll();
  await send("orders/create", sampleOrder(4, { line_items: null }));
  await sendWebhook(
    { ...system.shop(), secret: "a guess" },
    { topic: "orders/create", body: sampleOrder(5) },
  );
  await expect
    .poll(() => holding(broker, "Exemple"))
    .toEqual([
      "CALLS",
      "DEAD_LETTERS",
      "INBOX",
      "KV_known_customers",
      "QUEUE_sfmc",
      "REJECTED",
      "STAGED_file",
    ]);

  await post("customers/redact", { ...PERSON, orders_to_redact: [1] });
  await expect.poll(() => outcomes("privacy")).toEqual(["erased"]);
  await expect.poll(() => holding(broker, "buyer@")).toEqual([]);
  expect([await holding(broker, "Exemple"), await holding(broker, "other@")]).toEqual([
    [],
    ["CALLS", "INBOX", "STAGED_file"],
  ]);
  expect((await json("audit"))[0]).toMatchObject({
    actor: "Shopify",
    receipt: {
      customerIds: ["7001"],
      destinations: ["cdp", "file", "sfmc"],
      files: [sent.name],
      rebuiltFiles: { length: 1 },
    },
  });
  await expect.poll(() => mails("Personal data was erased")).toHaveLength(1);

  sftp.fault = undefined;
  await expect.poll(async () => [...new Set((await lastFile()).rows.map(({ id }) => id))]).toEqual(["3"]);
  const mailed = cloud.entries.length;
  await json("resume", "sfmc");
  admin.orders.push(sampleOrder(1));
  admin.customers.push(sampleCustomer(7001));
  expect((await ask("reconcile")).counts).toMatchObject({ checked: 2, recovered: 0 });
  await post("orders/updated", sampleOrder(2, { customer: null, name: "late" }));
  await json("replay", "--yes").then(settled);
  expect([await holding(broker, "buyer@"), cloud.entries.length]).toEqual([[], mailed]);

  await post("orders/create", sampleOrder(6, { created_at: "2026-03-02T11:00:00Z" }));
  expect((await nextFile()).rows).toMatchObject([{ id: "6" }, { id: "6" }]);
});

test("privacy export and erase follow a person from a new email to an old one, and into the CDS's bucket", async () => {
  const { signUp, update, post, settled, json, broker, cds, clock } = await startCustomerSystem({
    to: { cds: "customer.*" },
  });
  await signUp(7).then(settled);
  await update(7, 1, { email: "Moved@example.com" }).then(settled);
  await signUp(8, { email: "other@example.com", default_address: null }).then(settled);
  const who = ["--email", "moved@example.com"];
  expect(await json("privacy", "export", ...who)).toMatchObject({
    destinations: ["cds"],
    events: [
      { topic: "customers/create", payload: expect.stringContaining("buyer@example.com") },
      { topic: "customers/update" },
    ],
  });
  expect(await json("privacy", "erase", ...who)).toEqual({ events: 2, erased: false });
  expect((await json("privacy", "erase", ...who, "--yes")).removed).toEqual({
    CALLS: expect.any(Number),
    INBOX: 2,
    KV_cds_profiles: 1,
    KV_known_customers: 1,
  });
  expect([await holding(broker, "Exemple"), await holding(broker, "other@")]).toEqual([
    [],
    ["CALLS", "INBOX", "KV_cds_profiles", "KV_known_customers"],
  ]);

  // The command runs on the real clock.
  clock.set(new Date().toISOString());
  await post(
    "customers_email_marketing_consent/update",
    emailConsent(7, "unsubscribed", "2026-03-02T10:30:00Z"),
  ).then(settled);
  expect(cds.versions.at(-1).data.email_marketing_consent.state).toBe("not_subscribed");
});

test("a data request goes to an operator, and only Shopify's own body for this shop erases it", async () => {
  const { post, send, shop, settled, mails, outcomes, broker } = await startShopSystem({
    stores: ["acme-fr", "acme-de"],
  });
  await post("orders/create", sampleOrder(1));
  await post("orders/create", other(2), { store: "acme-de" }).then(settled);
  const request = { ...PERSON, orders_requested: [1], data_request: { id: 9 } };
  await post("customers/data_request", request);
  await expect
    .poll(() => mails("A customer asks for their data")[0]?.text)
    .toContain("cartwire privacy export --store acme-fr --customer 7001");

  const refused = [
    await sendWebhook({ ...shop(), secret: "a guess" }, { topic: "shop/redact", body: SHOP }),
    await send("customers/redact", request),
    await send("shop/redact", PERSON),
  ];
  expect(refused.map(({ status }) => status)).toEqual([401, 400, 400]);
  await post("shop/redact", SHOP, { store: "acme-de" });
  await post("shop/redact", SHOP);
  await expect
    .poll(async () => (await outcomes("privacy")).sort())
    .toEqual(["erased", "operator-told", "wrong-shop"]);
  expect([await holding(broker, "buyer@"), await holding(broker, "other@")]).toEqual([
    [],
    ["CALLS", "INBOX", "STAGED_file"],
  ]);
});

test("a file whose upload is under way at an erasure never appears, and is built again", async () => {
  const { post, settled, sftp, replica, cli, lastFile, mails } = await startShopSystem();
  await post("orders/create", sampleOrder(1));
  await post("orders/create", other(2)).then(settled);
  const [writing, erased] = [gate(), gate()];
  sftp.fault = async ({ operation, path }) => {
    if (!/stat/i.test(operation) || !path.endsWith(".part")) return undefined;
    writing.open();
    return erased.opened;
  };
  const exporting = cli("export", "run");
  await writing.opened;
  expect(await replica.api("privacy/erase", { body: { email: "buyer@example.com" } })).toMatchObject({
    files: [],
    rebuiltFiles: { length: 1 },
  });
  erased.open();
  await exporting;
  await expect.poll(() => mails("Shopify Order Adapter Flow Failure")[0]?.text).toContain("withdrawn");
  await expect.poll(async () => (await lastFile())?.rows.map(({ id }) => id)).toEqual(["2", "2"]);
});

test("an erasure waits for a service that is down, which erases its own records when it is back", async () => {
  const { signUp, post, settled, broker, replica, start, outcomes, trail } = await startCustomerSystem({
    to: { cds: "customer.*" },
  });
  await signUp(7001).then(settled);
  await replica.stop();
  await start(["shopify-gateway", "router", "console"]);

  await post("customers/redact", PERSON);
  await expect.poll(async () => (await trail("privacy")).map(({ reason }) => reason)).toContain("owner-away");
  expect([await holding(broker, "buyer@"), await outcomes("privacy")]).toEqual([
    ["KV_cds_profiles", "QUEUE_privacy"],
    [],
  ]);

  await start(["cds-adapter"]);
  await expect.poll(() => outcomes("privacy")).toEqual(["erased"]);
  expect(await holding(broker, "buyer@")).toEqual([]);
});
