import { join } from "node:path";
import { EXPORT_CURSORS, EXPORT_JOB } from "@cartwire/contracts/order-file";
import { owned, range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { strictPartners } from "@cartwire/harness/partners.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { runJob } from "@cartwire/runtime";
import { sampleCustomer, sampleOrder, startSftp, startShopAdmin } from "@cartwire/sandbox";
import { expect } from "vitest";

const MARKETS = "fr de es it nl be at ch pl se dk pt".split(" ");
const MINUTE = 60_000;

/**
 * An evening of a brand with a store in each of some markets. In the end the SFTP server is away, the ERP refuses
 * Swiss francs, Marketing Cloud is down, one store has a wrong secret, and one shop's API refuses its token.
 */
export async function startTroubledSystem({ markets, orders, endsAt }) {
  const time = (minutes) => new Date(endsAt + minutes * MINUTE).toISOString();
  const system = await startSystem({
    now: time(-58),
    env: { CARTWIRE_RETRY_MS: "2000" },
  });
  const { post, send, clock, drained } = system;
  const { cloud, hook, blocks } = await strictPartners({ welcome: {}, order: {} });
  const [sftp, shop] = await Promise.all(
    [startSftp(join(system.folder, "sftp")), startShopAdmin("acme-fr.myshopify.com")].map(owned),
  );
  const stores = MARKETS.slice(0, markets).map((market) => {
    const code = `${market.toUpperCase()}ACM`;
    const { clientId, clientSecret } = shop.app;
    const admin = { url: shop.url, clientId, clientSecret, checkoutPollMinutes: 2, reconcileMinutes: 0 };
    return storeConfig(`acme-${market}`, {
      brandOrgCode: code,
      txnSourceCode: `${code}TXN`,
      customerAccountSource: `${code}CUST`,
      admin: market === "fr" ? admin : undefined,
    });
  });
  await system.configure({
    stores,
    destinations: [
      {
        id: "cdp-orders",
        type: "cdp-order-file",
        cutoffUtc: time(-2).slice(11, 16),
        deadlineUtc: time(6 * 60).slice(11, 16),
        pgpPublicKey: pgpKeys.publicKey,
        sftp: { ...sftp.login, directory: "{store}" },
      },
      { id: "cdp", ...blocks.cdp, afterDelivery: "ims" },
      { id: "ims", type: "ims", sfmc: "sfmc" },
      {
        id: "sfmc",
        ...blocks.cloud,
        abandonedCheckout: { profiles: "cdp", knownContactEvent: "welcome", unknownContactEvent: "welcome" },
      },
      { id: "erp", ...blocks.hook },
    ],
    routes: [
      { events: ["order.*"], to: "cdp-orders" },
      { events: ["order.*"], to: "erp", filter: "test = false" },
      { events: ["customer.*"], to: "cdp" },
      { events: ["checkout.abandoned"], to: "sfmc" },
    ],
    instantMessages: stores.map(({ customerAccountSource }) => ({
      accountSource: customerAccountSource,
      entityType: "PROFILE",
      APIEvent: "welcome",
    })),
  });
  const replica = await system.start();
  const cursors = await system.broker.bucket(EXPORT_CURSORS);
  await expect.poll(() => cursors.list()).toHaveLength(markets);

  hook.fault = ({ body }) =>
    body.data.currency === "CHF" ? { status: 422, body: { error: "Unknown currency CHF" } } : undefined;
  const now = () => new Date(clock.now()).toISOString();
  async function trade(number) {
    const store = stores[number % markets].id;
    const email = `buyer${number}@example.com`;
    const times = { created_at: now(), updated_at: now() };
    const order = sampleOrder(1000 + number, {
      ...times,
      email,
      customer: { id: 7000 + number, email },
      financial_status: "pending",
      currency: number % 23 === 3 ? "CHF" : "EUR",
    });
    if (number % 3 === 0)
      await post("customers/create", sampleCustomer(7000 + number, { ...times, email }), { store });
    await post("orders/create", order, { store });
    const updated_at = new Date(clock.now() + 2000).toISOString();
    await post("orders/paid", { ...order, updated_at, financial_status: "paid" }, { store });
  }
  for (const number of range(orders)) {
    // Trade is slow at first, and picks up.
    clock.set(time(-58 + 54 * Math.sqrt(number / orders)));
    await trade(number);
    if (number === Math.floor(orders / 2))
      await drained("cdp-orders").then(() => runJob(system.broker, EXPORT_JOB, { action: "run" }));
  }
  await drained("cdp-orders", "erp", "agreements-validator", "cdp", "ims", "sfmc");

  cloud.fault = ({ path }) =>
    path.endsWith("events") ? { status: 503, body: "Service Unavailable" } : undefined;
  sftp.fault = () => "reset";
  shop.fault = () => ({ status: 403, body: { errors: "This action requires merchant approval." } });
  for (const id of range(6, 9001))
    await post(
      "customers/create",
      sampleCustomer(id, { email: `${id}@example.com`, created_at: now(), updated_at: now() }),
    );
  for (const id of range(4, 8001))
    await send("orders/create", sampleOrder(id), {
      store: "acme-de",
      headers: { "x-shopify-hmac-sha256": "AAAA" },
    });
  clock.set(time(0));
  await expect
    .poll(async () =>
      (await replica.api("status")).attention.map(({ kind, severity }) => `${severity} ${kind}`),
    )
    .toEqual([
      "critical file-owed",
      "critical failing",
      "critical rejected",
      "warning dead-letters",
      "warning poll-failing",
    ]);
  return { ...system, replica, fileDay: time(-2).slice(0, 10) };
}
