import { at } from "@cartwire/harness/customers.ts";
import { EMAIL, startPeopleSystem } from "@cartwire/harness/people.ts";
import { enqueue } from "@cartwire/runtime";
import { sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const ordersIn = (mailed) =>
  mailed("order")
    .map(({ OrderId }) => Number(OrderId))
    .sort();
const guest = (name, more) => ({ email: `${name}@example.com`, customer: null, ...more });

/** The checkouts that Marketing Cloud, Actito and the webhook were given. */
function reminders({ cloud, actito, hook }) {
  return [
    cloud.entries.flatMap(({ Data }) => Data["checkout-id"] ?? []),
    [...actito.tables.rows[4].keys()],
    hook.received.flatMap(({ body }) => (body.type === "checkout.abandoned" ? body.data.id : [])),
  ].map((ids) => ids.map(Number).sort());
}

test("an order that ends or grows old while its journey waits is not thanked for", async () => {
  const { order, outage, cloud, mailed, clock } = await startPeopleSystem();
  const restore = outage({ sfmc: cloud });
  for (const id of [1, 2, 3, 4, 5]) await order(id);
  await order(6, { processed_at: "2026-02-24T00:00:00Z" });
  await order(1, { cancelled_at: at(30), updated_at: at(30) });
  await order(2, { financial_status: "refunded", updated_at: at(30) });
  await order(3, { financial_status: "voided", updated_at: at(30) });
  // Reopened, as WooCommerce allows.
  await order(4, { cancelled_at: at(30), updated_at: at(30) });
  await order(4, { updated_at: at(40) });
  clock.set("2026-03-03T10:00:00Z");
  await restore();
  expect(ordersIn(mailed)).toEqual([4, 5]);
});

test("an edit while the journey waits changes its totals, and corrects rows that were written", async () => {
  const { post, order, cloud, mailed, settled, outage } = await startPeopleSystem();
  const [kept, removed] = sampleOrder(1).line_items;
  const edit = {
    updated_at: at(30),
    current_total_price: "14.80",
    line_items: [
      { ...kept, current_quantity: 1 },
      { ...removed, current_quantity: 0 },
    ],
  };
  const restore = outage({ sfmc: cloud });
  cloud.fault = ({ path }) => (path.endsWith("/events") ? { status: 503 } : undefined);
  await order(1);
  await expect.poll(() => cloud.rows.size).toBe(2);
  await order(1, { ...edit, financial_status: "partially_refunded" });
  await restore();
  await post("orders/paid", sampleOrder(2, edit)).then(settled);

  expect(mailed("order").map(({ TotalPrice }) => TotalPrice)).toEqual(["14.80", "14.80"]);
  expect([...cloud.rows].map(([key, { Quantity }]) => `${key}: ${Quantity}`)).toEqual([
    "lines 1 1: 1",
    "lines 1 2: 0",
    "lines 2 1: 1",
  ]);
});

test("what first came as history stays unmailed, and a backfill does not silence what came live", async () => {
  const { fetched, order, signUp, mailed } = await startPeopleSystem({ to: { ims: "order.* customer.*" } });
  await order(1, { financial_status: "pending" });
  for (const id of [1, 2])
    await fetched("orders/updated", "backfill", sampleOrder(id, { financial_status: "pending" }));
  await fetched("customers/create", "backfill", sampleCustomer(7));
  for (const id of [1, 2]) await order(id, { updated_at: at(30) });
  await signUp();
  expect([ordersIn(mailed), mailed("welcome")]).toEqual([[1], []]);
});

test("nothing from before liveSince is mailed, at any destination", async () => {
  const system = await startPeopleSystem({ fr: { liveSince: "2026-03-02T10:20:00+01:00" } });
  const { order, signUp, abandon, mailed, profile } = system;
  await signUp();
  await order(1, { updated_at: at(40) });
  await order(2, { created_at: at(20), updated_at: at(20) });
  await abandon(1, guest("a", { updated_at: at(40) }));
  await abandon(2, guest("b", { created_at: at(30), updated_at: at(40) }));
  expect([profile().FirstName, mailed("welcome"), ordersIn(mailed), reminders(system)]).toEqual([
    "Sample",
    [],
    [2],
    [[2], [2], [2]],
  ]);
});

test("a welcome that waits goes to the newest address, and not to a deleted customer", async () => {
  const { signUp, update, post, outage, cloud } = await startPeopleSystem();
  const restore = outage({ sfmc: cloud });
  await signUp({ email: "typo@example.con" });
  await update(1, { first_name: "Corrected" });
  await post("customers/create", sampleCustomer(8, { email: "gone@example.com" }));
  await post("customers/delete", { id: 8 });
  await restore();
  expect(cloud.entries).toMatchObject([
    { ContactKey: EMAIL, Data: { EmailAddress: EMAIL, FirstName: "Corrected" } },
  ]);
});

test("one reminder per cart, and none for whoever has ordered since, also while it waited", async () => {
  const system = await startPeopleSystem();
  const { abandon, order, outage, cloud, actito, hook } = system;
  const restore = outage({ sfmc: cloud, actito, hook });
  await abandon(1, guest("a"));
  await abandon(2, { email: "b@example.com", customer: { id: 22 } });
  await abandon(3, guest("c"));
  await abandon(4, guest("d"));
  const pending = { financial_status: "pending", checkout_token: "another" };
  await order(10, guest("A", pending));
  await order(20, { ...pending, email: "elsewhere@example.com", customer: { id: 22 } });
  await order(30, guest("c", pending), "acme-de");
  await order(40, guest("d", { ...pending, processed_at: "2021-01-01T00:00:00Z" }));
  await restore();
  await abandon(5, guest("c", { cart_token: "cart-3?key=1" }));
  await system.post("customers/delete", { id: 66 });
  await abandon(6, { email: "f@example.com", customer: { id: 66 } });
  expect(reminders(system)).toEqual([
    [3, 4],
    [3, 4],
    [3, 4],
  ]);
});

test("a Shopify checkout without its link is not mailed, and leaves its cart's turn to the next", async () => {
  const { abandon, mailed, outcomes } = await startPeopleSystem();
  await abandon(1, guest("a", { abandoned_checkout_url: undefined }));
  await abandon(2, guest("a", { cart_token: "cart-1" }));
  expect([await outcomes("sfmc"), mailed("unknown")]).toMatchObject([
    ["no-link", "fired"],
    [{ "checkout-id": 2 }],
  ]);
});

test("a cart that waits for Actito's batch is judged when the batch is cut", async () => {
  const { abandon, order, actito, clock, outcomes } = await startPeopleSystem({
    to: { actito: "checkout.abandoned" },
    actito: { mode: "bulk" },
  });
  await abandon(1, guest("a"));
  await abandon(2, guest("b"));
  await order(10, guest("a"));
  await expect
    .poll(() => {
      clock.set(new Date(clock.now() + 60_000).toISOString());
      return actito.executions.length;
    })
    .toBeGreaterThan(0);
  await expect
    .poll(async () => (await outcomes("actito")).sort())
    .toEqual(["imported", "ordered", "staged", "staged"]);
  expect([...actito.tables.rows[4].keys()]).toEqual(["2"]);
});

test("buyer_accepts_marketing is the newest consent that is known, by customer, by address or at the CDP", async () => {
  const { signUp, consent, abandon, cloud, hook, outage, subscription, update } = await startPeopleSystem();
  const flags = () =>
    [
      cloud.entries.at(-1).Data,
      hook.received.findLast(({ body }) => body.type === "checkout.abandoned").body.data,
    ].map((one) => one.buyer_accepts_marketing);
  await signUp();
  await abandon(1, { customer: { id: 7 } });
  expect(flags()).toEqual([true, true]);

  const restore = outage({ sfmc: cloud, hook });
  await abandon(2, { customer: null });
  await consent("unsubscribed", 5);
  await restore();
  expect(flags()).toEqual([false, false]);

  await consent("subscribed", 6);
  await abandon(3, { customer: { id: 7 }, buyer_accepts_marketing: false });
  expect(flags()).toEqual([true, true]);

  Object.assign(subscription("NEWS"), { OptStatus: false, ActivityDate: at(7) });
  await abandon(4, { customer: { id: 7 } });
  expect(flags()[0]).toBe(false);

  await update(8, { email: "new@example.com" });
  await abandon(5, { customer: null });
  expect(flags()).toEqual([false, false]);
});

test("an outside publisher's refund stops its own earlier payment", async () => {
  const { broker, settled, mailed } = await startPeopleSystem();
  const publish = (id, financial_status, minute) => {
    const data = { id, financial_status, created_at: at(0), updated_at: at(minute) };
    const message = {
      accountSource: "DETXN",
      sourceAccountNumber: "X_1",
      data,
      transientData: { email: EMAIL },
    };
    return enqueue(broker, "ims", JSON.stringify(message), `${id} ${minute}`).then(settled);
  };
  await publish(1, "refunded", 5);
  await publish(1, "paid", 1);
  await publish(2, "paid", 1);
  expect(ordersIn(mailed)).toEqual([2]);
});

test("a sign-up without an address is not welcomed when its record has aged out and a consent event comes", async () => {
  const { signUp, update, smsConsent, clock, expire, mailed } = await startPeopleSystem();
  await signUp({ email: null });
  clock.set("2026-03-20T10:00:00Z");
  await update(5);
  await expire();
  await smsConsent("subscribed", 10, "+33612345678");
  expect(mailed("welcome")).toEqual([]);
});

test("a checkout that never got as far as Marketing Cloud leaves its cart's reminder to the next", async () => {
  const { abandon, order, outage, cdp, mailed, cloud } = await startPeopleSystem({
    to: { sfmc: "checkout.abandoned" },
  });
  const restore = outage({ sfmc: cdp });
  await abandon(1, { cart_token: "cart" });
  await expect.poll(() => cdp.requests.length).toBeGreaterThan(0);
  await order(1);
  await restore();
  expect(cloud.entries).toEqual([]);
  await abandon(2, { cart_token: "cart", created_at: at(40), updated_at: at(45) });
  expect(mailed("unknown").map((data) => data["checkout-id"])).toEqual([2]);
});
