import { decodeFrame, Envelope, INBOX } from "@cartwire/contracts";
import { APIS, startShopSystem } from "@cartwire/harness/shop.ts";
import { sampleCheckout, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { adminClient, setEmailConsent } from "@cartwire/shopify";
import { expect, test } from "vitest";
import { diagnoseShops } from "../src/diagnose.ts";

const FIELDS = ["name", "email", "phone", "address"];

test.each(APIS)("on %s, what is withheld is named, never read as empty, and fetched later", async (api) => {
  const { admin, ask, messages, mails, replica } = await startShopSystem({ api });
  const doctor = () => diagnoseShops(replica.context)[0];
  const payloads = async () =>
    (await messages(INBOX)).map(({ data }) => JSON.parse(decodeFrame(Envelope, data).body));
  expect((await doctor()).detail).toContain("no record proves access to name, email, phone, address");

  // The name that this customer lacks is missing for good, and must not be fetched again and again.
  admin.orders.push(sampleOrder(1, { customer: { id: 7001 } }));
  admin.customers.push(sampleCustomer(7001, { phone: "+33199000001" }));
  for (const field of FIELDS) {
    admin.unapproved = [field];
    expect(await doctor()).toMatchObject({
      status: "failed",
      detail: expect.stringMatching(`withholds: ${field}$`),
    });
  }

  admin.unapproved = ["email", "phone"];
  for (const _ of [1, 2]) expect((await ask("reconcile")).error).toContain("withholds: email, phone");
  expect((await payloads()).map((one) => [`${one.id}`, "email" in one, "phone" in one])).toEqual([
    ["1", false, false],
    ["7001", false, false],
  ]);
  await expect.poll(() => mails("A shop cannot be read")[0]?.text).toContain("email, phone");

  admin.unapproved = [];
  admin.checkouts.push(sampleCheckout(1));
  expect((await ask("reconcile")).counts.recovered).toBe(2);
  expect((await payloads()).slice(2).map(({ email }) => email)).toEqual(Array(2).fill("buyer@example.com"));
  expect((await ask("reconcile", { since: "2026-03-01" })).counts.recovered).toBe(0);
  expect(await doctor()).toMatchObject({
    status: "ok",
    detail: expect.stringContaining("can read name, email, phone, address"),
  });
});

test("the shop's limits: scopes, 60 days of orders, a query's cost and the time of a choice", async () => {
  const { admin, ask, clock, replica } = await startShopSystem({
    api: "graphql",
    routes: [
      { events: ["order.updated"], to: "hook" },
      { events: ["raw.received"], topics: ["draft_orders/*", "shop/update"], to: "hook" },
    ],
  });
  const { context } = replica;
  admin.scopes = ["read_orders"];
  expect((await diagnoseShops(context)[0]).detail).toBe(
    "the app lacks read_customers, read_draft_orders, read_products",
  );

  admin.now = () => clock.now();
  admin.maxQueryCost = 400;
  const old = "2025-06-01T00:00:00Z";
  admin.orders.push(sampleOrder(1), sampleOrder(2, { created_at: old, updated_at: old }));
  const since = { store: "acme-fr", since: "2025-01-01" };
  const note = expect.stringMatching(/60 days.*read_all_orders/);
  expect(await ask("reconcile", since)).toMatchObject({ counts: { recovered: 1 }, note });
  expect(await ask("backfill", since)).toMatchObject({ counts: { orders: 1 }, note });
  expect((await ask("reconcile", { since: "2026-02-01" })).note).toBeUndefined();
  admin.scopes.push("read_all_orders");
  expect(await ask("backfill", since)).toEqual({ store: "acme-fr", counts: { orders: 2 } });

  // Shopify's clock is a minute behind the one that dated the choice.
  admin.customers.push(sampleCustomer(7));
  const client = adminClient(context, context.config.store("acme-fr"));
  const choice = { accepted: true, at: "2026-03-02T10:01:00.000Z" };
  await setEmailConsent(client, { emailAddress: "buyer@example.com" }, choice, context.scope.signal);
  expect(admin.customers[0].email_marketing_consent).toEqual({
    state: "subscribed",
    opt_in_level: "single_opt_in",
    consent_updated_at: expect.stringContaining("2026-03-02T10:00:"),
  });
});
