import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { at, calls, PASSING_FAULTS } from "@cartwire/harness/customers.ts";
import { owned, range, scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import {
  emailConsent,
  sampleCheckout,
  sampleCustomer,
  sampleOrder,
  startActito,
  startSftp,
  startShopAdmin,
} from "@cartwire/sandbox";
import { publishFetched } from "@cartwire/shopify";
import { expect, onTestFinished, test, vi } from "vitest";
import { Batch } from "../src/bulk/batch.ts";
import { service } from "../src/index.ts";

const EMAIL = "a+b/c@example.com";
const SERVICES = ["shopify-gateway", "webhook-gateway", "router", "actito-adapter"];

async function startActitoSystem({ profileKey, ...changes } = {}) {
  const system = await startSystem();
  const [actito, shop, sftp] = await Promise.all(
    [
      startActito(profileKey),
      startShopAdmin("acme-fr.myshopify.com"),
      startSftp(join(system.folder, "sftp")),
    ].map(owned),
  );
  const { clientId, clientSecret } = shop.app;
  await system.configure({
    stores: [storeConfig("acme-fr", { admin: { url: shop.url, clientId, clientSecret } })],
    destinations: [
      {
        id: "actito",
        type: "actito",
        ...actito.login,
        callsPerMinute: 60_000,
        webhookToken: "t",
        sftp: sftp.login,
        ...changes,
      },
    ],
    routes: [{ events: ["order.*", "customer.*", "checkout.abandoned"], to: "actito" }],
  });
  const replica = await system.start(SERVICES);
  const settled = () => system.drained("actito-subscriptions", "actito");
  const table = (id) => [...actito.tables.rows[id].values()];
  const cursor = async () =>
    (
      await system.broker.manager.streams.getMessage("KV_actito_batches", {
        last_by_subj: "$KV.actito_batches.actito",
      })
    ).json();
  return {
    ...system,
    actito,
    shop,
    replica,
    settled,
    cursor,
    table,
    subscribed: () => actito.tables.rows[1].get(EMAIL).subscribed,
    customer: (minute, more) =>
      system
        .post("customers/update", sampleCustomer(7, { email: EMAIL, updated_at: at(minute), ...more }))
        .then(settled),
    consent: (state, minute) =>
      system
        .post("customers_email_marketing_consent/update", {
          ...emailConsent(7, state, at(minute)),
          email_address: EMAIL,
        })
        .then(settled),
    order: (id, more) =>
      system.post(
        "orders/updated",
        sampleOrder(Number(id) % 1000, { id, customer: null, email: EMAIL, ...more }),
      ),
    fetched: (topic, origin, payload) =>
      publishFetched(replica.context, replica.context.config.store("acme-fr"), payload, { topic, origin }),
    async notify(data, token = "t") {
      const body = JSON.stringify({ id: 71, tableId: "1", operation: "UPDATED_SUBSCRIPTION", data });
      const { status } = await fetch(`http://127.0.0.1:${replica.publicPort}/webhooks/actito/acme-fr`, {
        method: "POST",
        body,
        headers: { "x-authorization": token },
      });
      await settled();
      return status;
    },
    /** Lets time pass, a quarter of an hour at each look, until the staged changes have gone out. */
    async nextBatch() {
      await settled();
      const { doneThrough } = await cursor();
      await expect
        .poll(async () => {
          const now = await cursor();
          if (!now.open && now.doneThrough === doneThrough)
            system.clock.set(new Date(Math.max(now.notBefore, system.clock.now() + 60_000)).toISOString());
          return now.doneThrough;
        })
        .toBeGreaterThan(doneThrough);
    },
  };
}

const choice = (newsletter, minute, more) => ({
  newsletter,
  businessKey: EMAIL,
  dataCollectionMoment: at(minute),
  dataCollectionSource: "Preference centre",
  ...more,
});

test.each(["emailAddress", "accountId"])(
  "keyed by %s, a guest's profile, order, cart and lines land in order and within their formats",
  async (profileKey) => {
    const { order, fetched, settled, table, actito, deadLetters } = await startActitoSystem({
      profileKey,
      timeoutSeconds: 1,
    });
    actito.script(/record/, ...PASSING_FAULTS);
    const billing_address = {
      first_name: "😀".repeat(70),
      city: "x".repeat(60),
      zip: "far too long a code",
      phone: "06 12",
      country_code: "fr",
    };
    await order(820982911946154508n, {
      billing_address,
      total_price: "30.10",
      total_tax: "0.20",
      updated_at: at(30),
      financial_status: "refunded",
    });
    await settled();
    await order(820982911946154508n, { updated_at: at(20) });
    await fetched(
      "checkouts/abandoned",
      "poll",
      sampleCheckout(5, { email: EMAIL, customer: null, created_at: at(40), updated_at: at(40) }),
    );
    await settled();

    expect([await deadLetters(), actito.complaints]).toEqual([[], []]);
    expect(table(1)).toMatchObject([
      {
        emailAddress: EMAIL,
        firstName: "😀".repeat(64),
        addressCountry: "FR",
        motherLanguage: "FR",
        subscribed: false,
      },
    ]);
    const owner = { [profileKey]: table(1)[0][profileKey] };
    expect(table(2)).toMatchObject([
      {
        ...owner,
        orderId: "820982911946154508",
        date: "2026-03-02 09:15:00",
        total: "30.10",
        totalExclTax: "29.9",
        status: "refunded",
      },
    ]);
    expect(table(3)).toMatchObject([{ ...owner, name: "Thé vert" }, owner]);
    expect([table(4), table(5).length > 0]).toMatchObject([
      [{ ...owner, abandonedCartId: "5", abandonedSinceMoment: "2026-03-02 09:40:00" }],
      true,
    ]);
  },
);

test.each(["realtime", "bulk"])(
  "in %s, only a choice changes a subscription, and an order changes no profile",
  async (mode) => {
    const { actito, customer, consent, order, subscribed, table, nextBatch, settled } =
      await startActitoSystem({ mode });
    const landed = mode === "bulk" ? nextBatch : settled;
    actito.tables.write("1", "CREATE_ONLY", { emailAddress: EMAIL, subscribed: true });
    await customer(1, { first_name: 'Own; "name"' });
    await customer(2, { first_name: 'Own; "name"', accepts_marketing: false });
    await order(1).then(landed);
    expect([subscribed(), table(1)[0].firstName, table(3).length]).toEqual([true, 'Own; "name"', 2]);

    await consent("unsubscribed", 20);
    await consent("subscribed", 10).then(landed);
    expect(subscribed()).toBe(false);
    await consent("subscribed", 30);
    await customer(40).then(landed);
    expect([subscribed(), actito.complaints]).toEqual([true, []]);
  },
);

test("two replicas keep to the licence's concurrent calls, on one token until it is nearly spent", async () => {
  const { actito, order, settled, start, clock, table } = await startActitoSystem();
  await start(["actito-adapter"]);
  let [inHand, most] = [0, 0];
  actito.fault = async () => {
    most = Math.max(most, ++inHand);
    await new Promise((resolve) => setTimeout(resolve, 60));
    inHand -= 1;
  };
  await Promise.all(range(20).map((id) => order(id, { email: `${id}@example.com` }))).then(settled);
  expect([most <= 5, table(2).length, calls(actito, /token/).length]).toEqual([true, 20, 1]);
  clock.set("2026-03-02T10:15:00Z");
  await order(21).then(settled);
  expect(calls(actito, /token/)).toHaveLength(2);
});

test("a backfill goes in bulk, a newer version follows it there, and a rejected row is a dead letter that can be retried", async () => {
  const { actito, fetched, order, settled, nextBatch, table, deadLetters, json } = await startActitoSystem();
  await fetched("orders/updated", "backfill", sampleOrder(1, { customer: null, email: EMAIL }));
  await fetched("orders/updated", "backfill", sampleOrder(2, { customer: null, email: "no address" }));
  await settled();
  await order(1, { updated_at: at(50), financial_status: "refunded" });
  await order(3).then(settled);
  expect(table(2)).toMatchObject([{ orderId: "3" }]);

  actito.script(/GET .*etl-executions/, "reset");
  await nextBatch();
  expect(actito.executions.map(({ table }) => table)).toEqual(["1", "2", "3"]);
  expect(table(2)).toMatchObject([{ orderId: "3" }, { orderId: "1", status: "refunded" }]);
  expect(await deadLetters()).toMatchObject([
    { entityId: "2", reason: "row-rejected", detail: "newcustomers: INVALID_FIELD_VALUE in emailAddress" },
  ]);
  await json("dead-letters", "retry", "--all").then(nextBatch);
  expect(actito.executions).toHaveLength(4);
});

test("a full file ends its batch, and no table gets a thirteenth import within a day", async () => {
  const { actito, order, nextBatch, table, clock, cursor, broker } = await startActitoSystem({
    mode: "bulk",
    maxFileMb: 0.001,
  });
  for (const id of range(8)) await order(id);
  await nextBatch();
  expect(table(2).length).toBeLessThan(8);

  const spentAt = clock.now();
  const spent = { ...(await cursor()), uploads: { orderLines: Array(12).fill(spentAt) } };
  await broker.client.publish("$KV.actito_batches.actito", JSON.stringify(spent));
  const uploadedAt = [];
  actito.fault = ({ text }) => void (text.includes("orderlines.csv") && uploadedAt.push(clock.now()));
  await expect
    .poll(() => {
      clock.set(new Date(clock.now() + 600_000).toISOString());
      return table(3).length;
    })
    .toBe(16);
  expect(Math.min(...uploadedAt) - spentAt).toBeGreaterThanOrEqual(86_400_000);
});

test("a profile's versions add up to one row of its file", async () => {
  const { actito, customer, order, nextBatch, table } = await startActitoSystem({
    mode: "bulk",
    fields: { profiles: { Note: "note", Tags: "tags" } },
  });
  actito.tables.added[1] = "Note Tags";
  await customer(1, { note: "kept", tags: "old" });
  await customer(2, { note: undefined, tags: "new" });
  await order(1).then(nextBatch);
  expect(table(1)).toMatchObject([{ Note: "kept", Tags: "new" }]);
  expect(actito.executions.flatMap(({ errors }) => errors)).toEqual([]);
});

test("a change that is erased while its file is written stays out of it", async () => {
  const { order, settled, nextBatch, table, broker } = await startActitoSystem({ mode: "bulk" });
  await order(1, { email: "erased@example.com" }).then(settled);
  await order(2);
  const { lines } = Batch.prototype;
  const spy = vi.spyOn(Batch.prototype, "lines").mockImplementationOnce(async function* (...given) {
    yield* lines.apply(this, given);
    await broker.erase("STAGED_actito", 1);
  });
  onTestFinished(() => spy.mockRestore());
  await nextBatch();
  expect([table(1), table(2)]).toMatchObject([[{ emailAddress: EMAIL }], [{ orderId: "2" }]]);
});

test("whoever takes over a batch starts no import twice, and still holds back what depends on a rejected row", async () => {
  const { actito, order, settled, cursor, clock, replica, start, table, deadLetters } =
    await startActitoSystem({ mode: "bulk" });
  await order(1, { email: "no address" });
  await order(2).then(settled);
  actito.fault = ({ method, path }) =>
    method === "GET" && path.includes("etl-executions") ? "reset" : undefined;
  await expect
    .poll(async () => {
      clock.set(new Date(clock.now() + 60_000).toISOString());
      return (await cursor()).open?.executions.newcustomers;
    })
    .toBeDefined();
  await replica.stop();
  actito.fault = undefined;
  await start(["actito-adapter"]);

  await expect.poll(async () => (await cursor()).doneThrough).toBe(2);
  expect(actito.executions.map(({ table, errors }) => [table, errors.length > 0])).toEqual([
    ["1", true],
    ["2", false],
    ["3", false],
  ]);
  expect([table(2), await deadLetters()]).toMatchObject([[{ orderId: "2" }], [{ entityId: "1" }]]);
});

test("the daily drop holds every file, and loads without unsubscribing anyone", async () => {
  const { actito, customer, order, nextBatch, folder, table, subscribed } = await startActitoSystem({
    mode: "sftp",
  });
  actito.tables.write("1", "CREATE_ONLY", { emailAddress: EMAIL, subscribed: true });
  await customer(1);
  await order(1).then(nextBatch);
  const loads = {
    newcustomers: "1 CREATE_ONLY",
    customers: "1 UPDATE_ONLY",
    subscriptions: "1",
    abandonedcarts: "4",
    abandonedcartlines: "5",
    orders: "2",
    orderlines: "3",
  };
  const path = (name) => `${name}_20260303.csv.zip`;
  expect(readdirSync(join(folder, "sftp/IN")).sort()).toEqual(Object.keys(loads).map(path).sort());
  for (const [name, how] of Object.entries(loads))
    actito.load(how[0], how.slice(2), readFileSync(join(folder, "sftp/IN", path(name))));
  expect([subscribed(), table(3).length, actito.requests]).toEqual([true, 2, []]);
});

test("the daily drop removes the hidden copies that an interrupted one has left, and nobody else's", async () => {
  const { order, nextBatch, folder } = await startActitoSystem({ mode: "sftp" });
  const inbox = join(folder, "sftp/IN");
  const hidden = (name) => `.${name}.csv.zip.b623aba361f3.part`;
  const others = ["coupons_20260302", "orders_20260304", "orders_2026"].map(hidden);
  mkdirSync(inbox, { recursive: true });
  for (const name of [...["orders_20260302", "customers_20251231"].map(hidden), ...others])
    writeFileSync(join(inbox, name), "");
  await order(1).then(nextBatch);
  const left = readdirSync(inbox).filter((name) => name.startsWith("."));
  expect(left.sort()).toEqual(others.sort());
});

test("a choice made in Actito reaches Shopify once, and its echoes go nowhere", async () => {
  const { actito, shop, notify, consent, subscribed, outcomes } = await startActitoSystem();
  const state = (id) => shop.customers.find((one) => one.id === id).email_marketing_consent;
  const agreed = () => ({ email_marketing_consent: { state: "subscribed", consent_updated_at: at(1) } });
  shop.customers.push(
    sampleCustomer(7, { email: EMAIL, ...agreed() }),
    sampleCustomer(8, { email: "b@example.com", ...agreed() }),
  );
  await consent("subscribed", 1);
  expect([
    await notify(choice(false, 5), "wrong"),
    await notify(choice(true, 2, { dataCollectionSource: "Cartwire" })),
  ]).toEqual([401, 200]);

  actito.tables.rows[1].get(EMAIL).subscribed = false;
  await notify([
    choice(false, 5),
    choice(false, 5, { businessKey: "B@example.com" }),
    choice(true, 5, { businessKey: "nobody@example.com" }),
  ]);
  expect([state(7), state(8).state]).toEqual([
    { state: "unsubscribed", consent_updated_at: at(5) },
    "unsubscribed",
  ]);
  const before = actito.requests.length;
  await consent("unsubscribed", 5);
  await consent("subscribed", 3);
  await notify(choice(true, 4));
  expect([actito.requests.length, subscribed(), state(7).state]).toEqual([before, false, "unsubscribed"]);
  await notify(choice(true, 9));
  expect(state(7).state).toBe("subscribed");
  expect((await outcomes("actito-subscriptions")).sort()).toEqual([
    "echo",
    "no-customer",
    "split",
    "superseded",
    "written-back",
    "written-back",
    "written-back",
  ]);
});

test("a choice that Actito dates in the future counts from its arrival, so a later opt-out still wins", async () => {
  const { shop, notify, consent, subscribed, post, drained, clock } = await startActitoSystem();
  shop.now = () => clock.now();
  shop.customers.push(sampleCustomer(7, { email: EMAIL }));
  await consent("subscribed", 1);
  await notify(choice(true, 5, { dataCollectionMoment: "2026-03-02T12:00:00Z" }));
  expect(shop.customers[0].email_marketing_consent.state).toBe("subscribed");

  clock.set("2026-03-02T10:30:00Z");
  const optOut = { ...emailConsent(7, "unsubscribed", "2026-03-02T10:30:00Z"), email_address: EMAIL };
  await post("customers_email_marketing_consent/update", optOut).then(() => drained("actito"));
  expect(subscribed()).toBe(false);
});

test("an opt-out in Actito outlives an older opt-in that still waits for its import", async () => {
  const { consent, notify, nextBatch, subscribed } = await startActitoSystem({ mode: "bulk" });
  await consent("subscribed", 1);
  await notify(choice(false, 5)).then(nextBatch);
  expect(subscribed()).toBe(false);
});

test.each(["realtime", "bulk"])(
  "in %s, an opt-out of one other subscription stands until a later opt-in, and stays out of the shop",
  async (mode) => {
    const { actito, shop, consent, customer, notify, nextBatch, table } = await startActitoSystem({
      mode,
      moreSubscriptions: ["Offers", "Events"],
    });
    actito.tables.added[1] = "subscriptions#Offers subscriptions#Events";
    const offers = (state, minute) => notify(choice(undefined, minute, { offers: state }));
    async function states(row = 0) {
      if (mode === "bulk") await nextBatch();
      const profile = table(1)[row];
      return `${profile.subscribed} ${profile["subscriptions#Offers"]} ${profile["subscriptions#Events"]}`;
    }
    await consent("subscribed", 1);
    await offers(false, 5);
    if (mode === "realtime") await consent("subscribed", 2);
    expect(await states()).toBe("true false true");

    // In bulk, the first of these is taken for the import's echo.
    await offers(true, mode === "bulk" ? 6 : 4);
    await consent("subscribed", 5);
    expect(await states()).toBe("true false true");
    await offers(true, 8);
    await consent("subscribed", 6);
    expect(await states()).toBe("true true true");

    await offers(false, 9);
    await consent("subscribed", 10);
    expect(await states()).toBe("true true true");
    await offers(false, 11);
    await customer(12, { email: "new@example.com" });
    expect(await states(1)).toBe("true false true");
    expect(shop.requests).toEqual([]);
  },
);

test("`actito tables` needs no configuration, and defines tables whose keys and links are their own columns", async () => {
  const tables = JSON.parse((await cartwire(["actito", "tables"], {}, await scratchFolder())).stdout);
  expect(tables.map(({ name, attributes }) => `${name} ${attributes.length}`)).toEqual([
    "abandonedCarts 11",
    "abandonedCartLines 15",
    "orders 15",
    "orderLines 15",
  ]);
  for (const { attributes, primaryKeyAttribute, foreignKeys } of tables)
    expect(
      attributes
        .filter(({ mandatory }) => mandatory)
        .map(({ name }) => name)
        .sort(),
    ).toEqual([primaryKeyAttribute, ...foreignKeys.map(({ attribute }) => attribute)].sort());
  expect(
    Object.fromEntries(tables[2].attributes.map(({ name, valueType }) => [name, valueType])),
  ).toMatchObject({ date: "TIMESTAMP", shipping: "NUMBER", shippingOption: "STRING" });
});

test("doctor reads each table, and a 404 on every call loses no order and no opt-out", async () => {
  const { actito, replica, order, post, settled, subscribed, table, deadLetters } = await startActitoSystem({
    fields: { orders: { Note: "note" } },
  });
  const doctor = () => Promise.all(service(new URL(import.meta.url)).diagnose(replica.context, {}));
  actito.script(/custom-tables\/3/, { status: 404 });
  expect((await doctor()).filter(({ status }) => status !== "ok")).toMatchObject([
    { subject: "actito: table orders", status: "warning", detail: expect.stringContaining("Note") },
    { subject: "actito: table orderLines", status: "failed" },
  ]);

  actito.tables.added[2] = "Note";
  actito.tables.write("1", "CREATE_ONLY", { emailAddress: EMAIL, subscribed: true });
  actito.fault = ({ path }) => (path === "/auth/token" ? undefined : { status: 404 });
  // The address that a customer leaves is unsubscribed, if Actito has it.
  await post("customers/update", sampleCustomer(7, { email: EMAIL, updated_at: at(1) }));
  await post("customers/update", sampleCustomer(7, { email: "new@example.com", updated_at: at(2) }));
  await order(1, { email: "other@example.com" });
  await expect.poll(() => calls(actito, /GET .*profile-tables/).length).toBeGreaterThan(2);
  actito.fault = undefined;
  await settled();
  expect([subscribed(), table(2).length, await deadLetters()]).toEqual([false, 1, []]);
});

test("a batch goes on without its error file, names its report's recipients, and fills every subscription", async () => {
  const { actito, consent, order, nextBatch, table, deadLetters, outcomes } = await startActitoSystem({
    mode: "bulk",
    reportRecipients: ["ops@example.com"],
    moreSubscriptions: ["Offers"],
  });
  actito.tables.added[1] = "subscriptions#Offers";
  actito.tables.write("1", "CREATE_ONLY", { emailAddress: EMAIL });
  actito.fault = ({ path }) => (path.endsWith("output-files") ? { status: 404 } : undefined);
  await consent("subscribed", 1);
  await order(1).then(nextBatch);
  expect([table(1), table(3).length, await deadLetters()]).toMatchObject([
    [{ subscribed: true, "subscriptions#Offers": "true" }],
    2,
    [],
  ]);
  expect(await outcomes("actito")).toContain("imported-unchecked");
  expect(actito.executions[0].reportedTo).toEqual(["ops@example.com"]);

  // Without the subscription in its table, Actito rejects this opt-out, and only the error file would say so.
  actito.tables.added[1] = "";
  await consent("unsubscribed", 2).then(nextBatch);
  expect(await deadLetters()).toMatchObject([{ reason: "row-unchecked", withdrawal: true }]);
});

test.each(["emailAddress", "accountId"])(
  "keyed by %s, an erasure deletes that person's profile alone, also after an outage",
  async (profileKey) => {
    const { actito, consent, order, settled, table, json, deadLetters } = await startActitoSystem({
      profileKey,
      deleteOnErasure: true,
      moreSubscriptions: ["Offers"],
    });
    actito.tables.added[1] = "subscriptions#Offers";
    await consent("subscribed", 1);
    await order(1, { email: "other@example.com" }).then(settled);
    expect(table(1)[0]).toMatchObject({ emailAddress: EMAIL, "subscriptions#Offers": "true" });

    actito.fault = () => ({ status: 404 });
    await json("privacy", "erase", "--store", "acme-fr", "--customer", "7", "--yes");
    await expect.poll(() => calls(actito, /DELETE/).length).toBeGreaterThan(1);
    actito.fault = undefined;
    await settled();
    expect([table(1), await deadLetters()]).toMatchObject([[{ emailAddress: "other@example.com" }], []]);
  },
);
