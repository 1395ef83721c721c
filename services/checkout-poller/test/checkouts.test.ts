import { calls } from "@cartwire/harness/customers.ts";
import { range } from "@cartwire/harness/fixtures.ts";
import { APIS, startShopSystem } from "@cartwire/harness/shop.ts";
import { LeakyBucket, sampleCheckout, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { describe, expect, test } from "vitest";

// The clock starts at 10:00, and a sample checkout was last changed at 08:30.
const changedAt = (time, id, more) => sampleCheckout(id, { updated_at: `2026-03-${time}Z`, ...more });
const TEA = { id: 501, image: { src: "https://cdn.example.com/tea.png" } };

describe.each(APIS)("on %s", (api) => {
  test("a known customer's checkout becomes these fields", async () => {
    const { admin, post, poll, settled, cloud, cdp } = await startShopSystem({ api });
    await post("customers/update", sampleCustomer(7001)).then(settled);
    admin.products.push(TEA, { id: 502, image: null });
    admin.checkouts.push(
      sampleCheckout(9001, {
        discount_codes: [{ code: "TENOFF" }],
        referring_site: "https://search.example",
      }),
    );
    await poll().then(settled);

    const line = (number, sku, title, price, quantity, image) => ({
      "line_items-line_number": number,
      "line_items-sku": sku,
      "line_items-title": title,
      "line_items-price": price,
      "line_items-quantity": quantity,
      "line-items-image_url": image,
    });
    const onlyInRest = {
      rest: {
        buyer_accepts_marketing: true,
        cart_token: "cart-9001",
        referring_site: "https://search.example",
        total_weight: 360,
        checkout_token: "token-9001",
        "shipping_lines-title": "Standard",
      },
      graphql: {
        buyer_accepts_marketing: false,
        cart_token: "",
        referring_site: "",
        total_weight: 0,
        checkout_token: "",
        "shipping_lines-title": "",
      },
    };
    const { IndividualId } = cdp.profiles[0];
    const Data = {
      "checkout-id": 9001,
      individual_id: IndividualId,
      "checkout-customer-first_name": "Sample",
      "checkout-customer-last_name": "Buyer",
      abandoned_checkout_url: "https://shop.example.com/checkouts/token-9001/recover?key=1",
      created_at: "2026-03-02T08:00:00",
      updated_at: "2026-03-02T08:30:00",
      email: "buyer@example.com",
      subtotal_price: "34.80",
      taxes_included: "true",
      total_discounts: "0.00",
      total_line_items_price: "34.80",
      total_price: "39.70",
      total_tax: "5.80",
      checkout_name: "#9001",
      "shipping_address-first_name": "Sample",
      "shipping_address-last_name": "Buyer",
      discount_code: "TENOFF",
      line_items: [
        line(1, "TEA-01", "Thé vert", "9.90", 2, TEA.image.src),
        line(2, "MUG-07", 'Mug, 4" wide', "15.00", 1, ""),
      ],
      ...onlyInRest[api],
    };
    expect(cloud.entries).toEqual([{ ContactKey: IndividualId, EventDefinitionKey: "known", Data }]);
  });

  test("more checkouts than a page holds are each reminded once, and long ones keep all their lines", async () => {
    const { admin, poll, settled, reminded, cloud } = await startShopSystem({
      api,
      reminder: { profiles: undefined },
    });
    const line_items = range(120).map((id) => ({ title: `L${id}`, quantity: 1, price: "1.00" }));
    admin.checkouts.push(sampleCheckout(1, { line_items }), ...range(259, 2).map((id) => sampleCheckout(id)));
    expect(await poll()).toEqual({ store: "acme-fr", counts: { listed: 260, published: 260 } });
    await settled();
    expect(reminded()).toEqual(range(260));
    expect(cloud.entries.find(({ Data }) => Data["checkout-id"] === 1).Data.line_items).toHaveLength(120);
  });

  test("an hour of downtime misses nothing, and two replicas poll once", async () => {
    const { admin, clock, replica, start, settled, reminded, inbox } = await startShopSystem({
      api,
      admin: { checkoutPollMinutes: 5 },
    });
    await expect.poll(() => calls(admin, /\/admin\/api/)).toHaveLength(1);
    await replica.stop();
    admin.checkouts.push(
      changedAt("02T09:01:00", 1),
      changedAt("02T09:59:00", 2),
      changedAt("02T10:30:00", 3),
      changedAt("02T09:30:00", 4, { completed_at: "2026-03-02T09:30:00Z" }),
    );
    clock.set("2026-03-02T11:00:00Z");
    await Promise.all([start(), start()]);
    await expect.poll(reminded).toEqual([1, 2]);

    clock.set("2026-03-02T11:31:00Z");
    await expect.poll(reminded).toEqual([1, 2, 3]);
    await settled();
    expect([(await inbox()).length, calls(admin, /checkouts|graphql/).length]).toEqual([3, 3]);
  });

  test("it keeps within the shop's bucket, and waits when another client has emptied it", async () => {
    const { admin, ask } = await startShopSystem({ api });
    const bucket = api === "rest" ? new LeakyBucket(3, 2) : new LeakyBucket(1000, 700);
    admin[`${api}Bucket`] = bucket;
    for (const _ of range(3)) expect((await ask("reconcile")).error).toBeUndefined();
    expect(bucket.refused).toBe(0);

    const throttled = {
      status: 200,
      body: { errors: [{ message: "Throttled", extensions: { code: "THROTTLED" } }] },
    };
    admin.script(/json/, api === "rest" ? { status: 429, headers: { "retry-after": "0.2" } } : throttled);
    admin.orders.push(sampleOrder(1));
    expect(await ask("reconcile", { since: "2026-03-01" })).toMatchObject({ counts: { recovered: 1 } });
  });

  test("an expired token is renewed, and a failed poll leaves the watermark", async () => {
    const { admin, poll, settled, reminded } = await startShopSystem({ api, admin: { timeoutSeconds: 0.5 } });
    admin.checkouts.push(sampleCheckout(1));
    admin.script(/json/, { status: 500 }, "silence", { status: 200, body: "<html>" });
    for (const cause of ["answered 500", "no answer within", "unexpected form"])
      expect((await poll()).error).toContain(cause);
    admin.app.tokens.clear();
    await poll().then(settled);
    expect([reminded(), calls(admin, /access_token/).length]).toEqual([[1], 2]);
  });

  test("missing access is an error, and never a checkout without an email", async () => {
    const { admin, poll, inbox } = await startShopSystem({ api });
    admin.checkouts.push(sampleCheckout(1));
    admin.hidesCustomers = true;
    expect((await poll()).error).toContain("the app lacks a scope or protected customer data access");
    expect(await inbox()).toEqual([]);
  });

  test("an order that arrives while the reminder waits holds it back, and an earlier one does not", async () => {
    const { admin, post, poll, settled, cloud, reminded, outcomes } = await startShopSystem({ api });
    const of = (email) => ({ email, customer: { id: email.toLowerCase().startsWith("one") ? 1 : 2, email } });
    const order = (id, created_at, more) =>
      post("orders/create", sampleOrder(id, { financial_status: "pending", created_at, ...more }));
    admin.checkouts.push(sampleCheckout(1, of("one@example.com")), sampleCheckout(2, of("two@example.com")));
    await order(20, "2026-03-01T09:00:00Z", of("two@example.com"));
    cloud.fault = () => ({ status: 503 });
    await poll();
    await expect.poll(() => cloud.requests.length).toBeGreaterThan(1);

    await order(10, "2026-03-02T09:59:00Z", { ...of("One@example.com"), checkout_token: "token-1" });
    await expect.poll(() => outcomes("sfmc")).toEqual(["ordered"]);
    cloud.fault = undefined;
    await settled();
    expect(reminded()).toEqual([2]);
  });
});

test("a poll that is given no recovery link fails and alerts, and the reminder goes once the link comes", async () => {
  const { admin, poll, settled, reminded, mails, outcomes } = await startShopSystem();
  admin.checkouts.push(sampleCheckout(1, { shipping_address: [] }));
  admin.orders.push(sampleOrder(1));
  admin.unapproved = ["phone"];
  expect((await poll()).error).toContain("Shopify withholds: phone, recovery URL");
  await expect.poll(() => outcomes("sfmc")).toEqual(["no-link"]);
  await expect.poll(() => mails("A shop cannot be read")[0]?.text).toContain("recovery URL");

  admin.unapproved = [];
  expect((await poll()).counts).toEqual({ listed: 1, published: 1 });
  await settled();
  expect(reminded()).toEqual([1]);
});

test("a guest or a stranger is keyed by email, no email is a skip, and a CDP that is down is waited for", async () => {
  const { admin, poll, settled, cloud, cdp, outcomes } = await startShopSystem({
    reminder: { lineItems: "json" },
  });
  admin.checkouts.push(
    sampleCheckout(1),
    sampleCheckout(2, { customer: null }),
    sampleCheckout(3, { customer: null, email: null }),
  );
  cdp.fault = () => ({ status: 503 });
  await poll();
  await expect.poll(async () => (await outcomes("sfmc")).sort()).toEqual(["fired", "no-email"]);
  await expect.poll(() => cdp.requests.length).toBeGreaterThan(2);
  expect(cloud.entries).toHaveLength(1);

  cdp.fault = undefined;
  await settled();
  expect(cloud.entries.map((one) => `${one.EventDefinitionKey} ${one.ContactKey}`)).toEqual(
    range(2).map(() => "unknown buyer@example.com"),
  );
  expect(JSON.parse(cloud.entries[0].Data.line_items)).toHaveLength(2);
});

test("a checkout is reminded once, also after it changes or is replayed, and never after 24 hours", async () => {
  const { admin, poll, settled, clock, reminded, json, outcomes } = await startShopSystem();
  admin.checkouts.push(changedAt("01T09:59:00", 1), changedAt("01T10:30:00", 2), changedAt("02T08:59:00", 3));
  expect((await poll()).counts.published).toBe(2);
  expect((await poll()).counts).toEqual({ listed: 1, published: 0 });
  await settled();
  admin.checkouts[2].updated_at = "2026-03-02T10:10:00Z";
  clock.set("2026-03-02T12:00:00Z");
  await json("checkouts", "poll");
  await json("replay", "--yes").then(settled);
  expect(reminded()).toEqual([2, 3]);
  expect(await outcomes("sfmc")).toContain("too-old");
});

describe("when a reminder's reply is lost", () => {
  /** The reminder has landed, and Marketing Cloud is down until `resume`. */
  async function inDoubt({ withProfile }) {
    const system = await startShopSystem({ reminderKey: "checkout-id", sfmc: { timeoutSeconds: 1 } });
    const { admin, post, poll, settled, cloud } = system;
    if (withProfile) await post("customers/update", sampleCustomer(7001)).then(settled);
    admin.checkouts.push(sampleCheckout(1));
    cloud.fault = () => (cloud.entries.length > 0 ? { status: 503 } : undefined);
    cloud.script(/events/, "lose-reply");
    await poll();
    await expect.poll(() => cloud.entries).toHaveLength(1);
    const resume = () => {
      cloud.fault = undefined;
      return settled();
    };
    return { ...system, resume, journeys: () => cloud.entries.map((one) => one.EventDefinitionKey) };
  }

  test("a profile that appears meanwhile does not send it down the other journey", async () => {
    const { post, cdp, resume, journeys, outcomes } = await inDoubt({ withProfile: false });
    await post("customers/update", sampleCustomer(7001));
    await expect.poll(() => cdp.profiles).toHaveLength(1);
    await resume();
    expect(journeys()).toEqual(["unknown"]);
    expect(await outcomes("sfmc")).toEqual(["already-in-marketing-cloud"]);
  });

  test("nor does a profile that disappears", async () => {
    const { cdp, resume, journeys, outcomes } = await inDoubt({ withProfile: true });
    cdp.profiles.length = 0;
    await expect.poll(() => outcomes("sfmc")).toEqual(["profile-gone"]);
    await resume();
    expect(journeys()).toEqual(["known"]);
  });
});

test("images are read in pages, again on a miss and after four hours, and block nothing", async () => {
  const { admin, poll, settled, cloud, clock } = await startShopSystem();
  admin.products.push(...range(300).map((id) => ({ id, image: { src: `old-${id}` } })));
  async function imageFor(hour, product_id) {
    clock.set(`2026-03-02T${hour}:00:00Z`);
    admin.checkouts.push(
      changedAt(`02T${String(hour - 2).padStart(2, "0")}:55:00`, hour, { line_items: [{ product_id }] }),
    );
    await poll().then(settled);
    return cloud.entries.at(-1).Data.line_items[0]["line-items-image_url"];
  }
  expect(await imageFor(10, 300)).toBe("old-300");
  admin.products.push(TEA);
  admin.products[0].image.src = "new-1";
  expect([
    await imageFor(11, 501),
    await imageFor(12, 999),
    await imageFor(13, 1),
    await imageFor(15, 1),
  ]).toEqual([TEA.image.src, "", "old-1", "new-1"]);
  admin.script(/products/, { status: 500 });
  expect(await imageFor(16, 998)).toBe("");
  expect(cloud.entries).toHaveLength(6);
});

test("the first scheduled poll takes its own slice, the second reaches no further back, and the command does", async () => {
  const { admin, reconfigure, reminded, clock, poll, settled } = await startShopSystem();
  admin.checkouts.push(
    changedAt("01T20:00:00", 1),
    changedAt("02T08:52:00", 2),
    changedAt("02T08:59:00", 3),
    changedAt("02T09:04:00", 4),
  );
  await reconfigure({ checkoutPollMinutes: 5 });
  await expect.poll(reminded).toEqual([3]);
  clock.set("2026-03-02T10:08:00Z");
  await expect.poll(reminded).toEqual([3, 4]);
  await poll().then(settled);
  expect(reminded()).toEqual([1, 2, 3, 4]);
});

test("a shop that hangs delays no other, and is reported", async () => {
  const { shops, clock, reminded, mails, reconfigure } = await startShopSystem({
    stores: ["acme-de", "acme-fr"],
  });
  shops[0].fault = () => "silence";
  shops[1].checkouts.push(changedAt("02T08:59:00", 1));
  await reconfigure({ checkoutPollMinutes: 5, timeoutSeconds: 1 });
  await expect.poll(reminded).toEqual([1]);
  await expect
    .poll(() => mails("A shop cannot be read")[0]?.text)
    .toMatch(/acme-de \(checkouts\): .*no answer/);
  shops[1].checkouts.push(changedAt("02T09:03:00", 2));
  clock.set("2026-03-02T10:06:00Z");
  await expect.poll(reminded).toEqual([1, 2]);
});

test("nobody can post a checkout to the gateway, and a link to another host gets no token", async () => {
  const { send, admin, poll, cdp } = await startShopSystem();
  expect(await send("checkouts/abandoned", sampleCheckout(1))).toMatchObject({
    status: 400,
    answer: { result: "unhandled-topic" },
  });
  admin.script(/checkouts/, {
    status: 200,
    body: { checkouts: [] },
    headers: { link: `<${cdp.url}/next>; rel="next"` },
  });
  expect([(await poll()).error, cdp.requests]).toEqual([expect.stringContaining("another host"), []]);
});
