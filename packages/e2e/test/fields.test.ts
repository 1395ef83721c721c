import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { at } from "@cartwire/harness/customers.ts";
import { scratchFolder, storeConfig } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { EMAIL, EVERYWHERE, startPeopleSystem } from "@cartwire/harness/people.ts";
import { enqueue } from "@cartwire/runtime";
import { sampleCheckout, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { expect, test } from "vitest";
import { stringify } from "yaml";

const ruleFor = (rules, source) => rules.find(({ accountSource }) => accountSource === source);
const withTaxes = (id) =>
  sampleOrder(id).line_items.map((line) => ({ ...line, tax_lines: [{ price: "0.10" }, { price: "0.20" }] }));

test("a journey and its rows gain, rename and lose fields, for one store and not the other", async () => {
  const { order, signUp, mailed, cloud } = await startPeopleSystem({
    change({ instantMessages }) {
      ruleFor(instantMessages, "FRAACMSHOPCUST").fields = {
        Note: "note",
        Name: "$uppercase($default.LastName)",
      };
      Object.assign(ruleFor(instantMessages, "FRAACMSHOPTXN"), {
        fields: {
          Paid: "payment_gateway_names",
          Refund: "refunds-id",
          Total: { renames: "TotalPrice" },
          TotalTax: null,
        },
        rowFields: { Tax: "line_items-tax_lines-price", Grams: "$line.grams", Sku: null },
      });
    },
  });
  await signUp({ note: "from the fair" });
  const payload = { payment_gateway_names: ["card", "gift"], refunds: [{ id: 820982911946154509n }] };
  await order(1, { ...payload, line_items: withTaxes(1) });
  await order(2, payload, "acme-de");

  expect(mailed("welcome")).toMatchObject([{ Note: "from the fair", Name: "BUYER", EmailAddress: EMAIL }]);
  const [own, other] = mailed("order");
  const { TotalPrice, TotalTax, ...shared } = other;
  expect(own).toMatchObject({ Paid: "card; gift", Refund: "820982911946154509", Total: TotalPrice });
  expect(Object.keys(own).sort()).toEqual([...Object.keys(shared), "Paid", "Refund", "Total"].sort());
  expect(cloud.rows.get("lines 1 2")).toEqual({
    ProductId: "502",
    Title: 'Mug, 4" wide',
    Quantity: 1,
    Price: "15.00",
    Tax: "0.30",
    Grams: 120,
  });
});

test("an outside publisher's data and transientData are within reach", async () => {
  const fields = { Tier: "Tier", Points: "data.Loyalty.points", Campaign: "transientData-campaign" };
  const { broker, settled, mailed } = await startPeopleSystem({
    change: ({ instantMessages }) =>
      instantMessages.push({ accountSource: "APP", entityType: "PROFILE", APIEvent: "welcome", fields }),
  });
  const data = { Tier: "gold", Loyalty: { points: 12 } };
  const message = { accountSource: "APP", sourceAccountNumber: "1", operation: "CREATE", data };
  await enqueue(
    broker,
    "ims",
    JSON.stringify({ ...message, transientData: { email: EMAIL, campaign: "spring" } }),
    "1",
  );
  await settled();
  expect(mailed("welcome")).toMatchObject([{ Tier: "gold", Points: 12, Campaign: "spring" }]);
});

test("a reminder names its currency, polled or pushed, and no mapping changes or outdates its consent", async () => {
  const { abandon, consent, post, mailed, clock } = await startPeopleSystem({
    to: { sfmc: "checkout.abandoned" },
    fr: { cartQuietMinutes: 0.01 },
    change({ sfmc }) {
      // As a document in MongoDB can have it, which no check has seen.
      const touching = { buyer_accepts_marketing: "true", ok: { renames: "buyer_accepts_marketing" } };
      sfmc.abandonedCheckout.fields = {
        currency: "presentment_currency",
        ticked: "$.buyer_accepts_marketing",
        ...touching,
      };
      sfmc.abandonedCheckout.lineFields = { grams: "line_items-grams", "line_items-sku": null };
    },
  });
  await consent("unsubscribed", 5);
  await abandon(1, { presentment_currency: "JPY" });
  const now = new Date(clock.now()).toISOString();
  await post("checkouts/update", sampleCheckout(2, { presentment_currency: "CHF", updated_at: now }));
  await expect
    .poll(() => mailed("unknown"))
    .toMatchObject(
      ["JPY", "CHF"].map((currency) => ({ currency, buyer_accepts_marketing: false, ticked: false })),
    );
  const [{ ok, line_items }] = mailed("unknown");
  expect([ok, line_items[0]["line_items-sku"], line_items[0].grams]).toEqual([undefined, undefined, 120]);
});

test.each([[[0, 1, 2]], [[2, 1, 0]], [[1, 2, 0]]])(
  "a profile's own fields are the newest that any version states, arriving as %j",
  async (arrival) => {
    const own = { Note: "note", Tags: "tags", Stale: "$.sms_marketing_consent.state" };
    const { post, profile, actito, outage, cdp, deadLetters } = await startPeopleSystem({
      prepare: ({ actito }) => Object.assign(actito.tables.added, { 1: "Note Tags Stale surname" }),
      change(config) {
        const nested = Object.entries(own).map(([name, source]) => [
          `JsonExternalData.UnmappedAttributes.${name}`,
          source,
        ]);
        config.cdp.fields = {
          ...Object.fromEntries(nested),
          Addresses: null,
          FirstName: "$uppercase(first_name)",
          GlobalOptOut: "true",
        };
        config.actito.fields = { profiles: { ...own, surname: { renames: "lastName" } } };
      },
    });
    const versions = [
      sampleCustomer(7, { note: "old", tags: "old", sms_marketing_consent: { state: "not_subscribed" } }),
      sampleCustomer(7, { updated_at: at(5), note: "new", tags: "older", first_name: "Second" }),
      { id: 7, updated_at: at(9), email: EMAIL, tags: "newest" },
    ];
    // While the CDP is down, the first message to get through brings the usual fields of all three.
    const restore = outage({ cdp });
    for (const index of arrival) await post("customers/update", versions[index]);
    await restore();

    expect(profile()).toMatchObject({ FirstName: "SECOND", LastName: "Buyer" });
    expect([profile().Addresses ?? [], profile().GlobalOptOut]).toEqual([[], undefined]);
    expect(profile().JsonExternalData.UnmappedAttributes).toEqual({ Note: "new", Tags: "newest" });
    const row = actito.tables.rows[1].get(EMAIL);
    expect([row.Note, row.Tags, row.Stale, row.surname, row.lastName]).toEqual([
      "new",
      "newest",
      undefined,
      "Buyer",
      undefined,
    ]);
    expect(await deadLetters()).toEqual([]);
  },
);

test.each(["realtime", "bulk"])("Actito's tables take their own columns in %s mode", async (mode) => {
  const fields = {
    profiles: { tags: "tags" },
    orders: { paymentMethod: "payment_gateway_names", shop: { renames: "shopId" }, orderId: "'1'" },
    orderLines: { tax: "line_items-tax_lines-price", name: null },
  };
  const { order, actito, clock, cli } = await startPeopleSystem({
    to: { actito: "order.*" },
    actito: { mode, fields },
    prepare: ({ actito }) => Object.assign(actito.tables.added, { 1: "tags", 2: "shop", 3: "tax" }),
  });
  await order(5, {
    payment_gateway_names: ["card"],
    line_items: withTaxes(5),
    customer: { id: 7, tags: "vip" },
  });
  await expect
    .poll(() => {
      clock.set(new Date(clock.now() + 60_000).toISOString());
      return actito.tables.rows[3].size;
    })
    .toBe(2);
  const [buyer, head, line] = [
    actito.tables.rows[1].get(EMAIL),
    actito.tables.rows[2].get("5"),
    actito.tables.rows[3].get("5-51"),
  ];
  expect([buyer.tags, head.paymentMethod, head.shop, head.shopId, line.tax, line.name]).toEqual([
    "vip",
    "card",
    "acme-fr",
    undefined,
    "0.30",
    undefined,
  ]);
  const { stdout } = await cli("actito", "tables");
  expect(stdout).toContain('"tax"');
});

test("a field that the shop has emptied is cleared, and one that it leaves out is kept", async () => {
  const own = { Tier: "tags", Note: "note", Zip: "default_address-zip", Currency: "currency" };
  const { post, settled, order, profile, actito } = await startPeopleSystem({
    to: { ...EVERYWHERE, actito: "customer.* order.*" },
    prepare: ({ actito }) => Object.assign(actito.tables.added, { 1: "Tier Note Zip Currency", 2: "note" }),
    change(config) {
      const { Tier, ...flat } = own;
      config.cdp.fields = {
        ...flat,
        "JsonExternalData.UnmappedAttributes.Tier": Tier,
        "Never.Set": "locale",
      };
      config.actito.fields = { profiles: own, orders: { note: "note" } };
    },
  });
  async function update(minute, fields) {
    await post("customers/update", { id: 7, email: EMAIL, updated_at: at(minute), locale: null, ...fields });
    await settled();
    const [held, row] = [profile(), actito.tables.rows[1].get(EMAIL)];
    return [
      [held.JsonExternalData.UnmappedAttributes.Tier, held.Note, held.Zip, held.Currency],
      [row.Tier, row.Note, row.Zip, row.Currency].map((value) => value ?? ""),
    ];
  }
  const full = { tags: "vip", note: "n", default_address: { zip: "75001" }, currency: "EUR" };
  expect(await update(1, full)).toEqual(Array(2).fill(["vip", "n", "75001", "EUR"]));
  const cleared = Array(2).fill(["", "", "", "EUR"]);
  expect(await update(5, { tags: "", note: null, addresses: [] })).toEqual(cleared);
  expect(await update(3, full)).toEqual(cleared);
  expect(profile()).not.toHaveProperty("Never");

  await order(5, { note: "ring twice", updated_at: at(1) });
  expect(actito.tables.rows[2].get("5").note).toBe("ring twice");
  await order(5, { note: null, updated_at: at(2) });
  expect(actito.tables.rows[2].get("5").note ?? "").toBe("");
});

test("orderShape: cdp gives the CDS the order as the file has it", async () => {
  const { order, cds } = await startPeopleSystem({
    to: { ...EVERYWHERE, cds: "order.*" },
    change(config) {
      config.cds.orderShape = "cdp";
      config.cds.accountSources[0].accountSource = "FRAACMSHOPTXN";
    },
  });
  await order(1, { billing_address: { city: "Boston", country_code: "US" }, shipping_address: null });
  await order(2, { customer: null });
  const [known, guest] = cds.versions.map(({ data }) => data);
  expect(known).toMatchObject({
    order_date: "2026-03-02T09:15:00",
    customer: { id: "FRAACMSHPF7001", first_name: "Sample" },
    billing_address: { city: "Boston", country_code: "FRA" },
    shipping_address: { country: "FRA" },
    ...{ brand_org_code: "FRAACM", language_code: "FRE", vendor: "Acme", txn_src_code: "FRAACMSHOPTXN" },
    ...{ acct_src_code_cust: "FRAACMSHOPCUST", acct_src_code_ship: "FRAACMSHOPSHIP" },
  });
  expect([known.created_at, guest.customer]).toEqual([undefined, null]);
});

/** A file with a destination of each kind, none of which is ever called. */
async function offline(change) {
  const folder = await scratchFolder();
  const [url, client] = ["https://example.com", { clientId: "a", clientSecret: "b" }];
  const sftp = { host: "example.com", username: "u", password: "p", hostKeys: [`SHA256:${"A".repeat(43)}`] };
  const tables = {
    profiles: "1",
    orders: "2",
    orderLines: "3",
    abandonedCarts: "4",
    abandonedCartLines: "5",
  };
  const source = { accountSource: "FRAACMSHOPTXN", url, bucketId: "b", brand: "b", market: "m" };
  const parts = {
    file: { type: "cdp-order-file", pgpPublicKey: pgpKeys.publicKey, sftp },
    cdp: { type: "cdp-profile", url, ...client },
    cds: { type: "cds", orderShape: "cdp", accountSources: [source] },
    ims: { type: "ims", sfmc: "sfmc" },
    sfmc: {
      type: "sfmc",
      authUrl: url,
      ...client,
      abandonedCheckout: { knownContactEvent: "k", unknownContactEvent: "u" },
    },
    actito: { type: "actito", url, apiKey: "k", entity: "e", tables },
  };
  const rule = {
    accountSource: "FRAACMSHOPTXN",
    entityType: "ORDER",
    APIEvent: "thanks",
    dataExtensionKey: "lines",
  };
  const more = [];
  change({ ...parts, rule, routes: more });
  if (more.length > 0) parts.hook = { type: "webhook", url, secret: `whsec_${btoa("s".repeat(32))}` };
  const to = { "order.*": "file cds ims actito", "customer.*": "cdp cds", "checkout.abandoned": "sfmc" };
  const config = {
    stores: [storeConfig()],
    destinations: Object.entries(parts).map(([id, part]) => ({ id, ...part })),
    routes: Object.entries(to)
      .flatMap(([event, ids]) => ids.split(" ").map((id) => ({ events: [event], to: id })))
      .concat(more),
    instantMessages: [rule],
  };
  await writeFile(join(folder, "cartwire.yaml"), stringify(config));
  const run = (...args) => cartwire(args, {}, folder);
  return {
    check: () => run("config", "check", "cartwire.yaml"),
    tried: (topic, payload) =>
      writeFile(join(folder, "in.json"), JSON.stringify(payload)).then(() =>
        run("routes", "test", "in.json", ...(topic ? ["--topic", topic] : [])),
      ),
  };
}

test("config check warns of an unknown path, and refuses what touches a consent or a key", async () => {
  const warned = await offline(({ file, rule }) => {
    file.columns = ["id", "payment_gatway_names", "line_items-tax_lines-price"];
    rule.fields = { Tags: "customer.tgas" };
  });
  const { code, stderr } = await warned.check();
  expect([code, stderr.match(/warning|Did you mean .*/g)]).toEqual([
    0,
    ["warning", 'Did you mean "payment_gateway_names"?', "warning", 'Did you mean "customer.tags"?'],
  ]);

  const refused = await offline(({ file, cdp, sfmc, actito, rule }) => {
    file.columns = ["total price"];
    cdp.fields = {
      GlobalOptOut: "false",
      JsonExternalData: "{}",
      "JsonExternalData.Agreements": null,
      "JsonExternalData.UnmappedAttributes.EmailMarketingConsent": "true",
      Mail: { renames: "Emails" },
      Copy: "email_marketing_consent-state",
    };
    sfmc.abandonedCheckout.fields = { Buyer_Accepts_Marketing: "true" };
    actito.fields = {
      profiles: { "subscriptions#Newsletter": "true", emailAddress: null },
      orderLines: { orderId: "id" },
    };
    rule.fields = { TotlPrice: null };
    rule.rowFields = { LineNumber: "1" };
  });
  const answer = await refused.check();
  expect([answer.code, answer.stderr.match(/^.*cartwire.yaml:\d+:/gm).length]).toEqual([1, 13]);
  expect(answer.stderr).toContain('Did you mean "TotalPrice"?');
});

test("routes test shows the rows or the body of each destination", async () => {
  const { tried } = await offline(({ file, cdp, sfmc, rule }) => {
    file.columns = ["name", "line_items-sku", { name: "n", from: "$number(po_number)" }];
    cdp.fields = { Gender: "note" };
    sfmc.abandonedCheckout.fields = { currency: "presentment_currency" };
    rule.fields = { Tax: { renames: "TotalTax" } };
    rule.rowFields = { Position: { renames: "LineNumber" } };
  });
  const { stdout } = await tried("orders/paid", sampleOrder(1, { po_number: "12" }));
  for (const part of [
    '  "name","line_items-sku","n"\n  "#1","TEA-01","12"\n  "#1","MUG-07","12"\n',
    '"order_date":"2026-03-02T09:15:00"',
    '{"keys":{"OrderId":"1","Position":2},"values":{"ProductId":"502","Sku":"MUG-07","Title":"Mug, 4\\" wide","Quantity":1,"Price":"15.00"}}',
    '"Tax":"5.80"',
    '"orderDetailId":"1-11"',
  ])
    expect(stdout).toContain(part);
  expect((await tried("customers/create", sampleCustomer(7, { note: "F" }))).stdout).toMatch(
    /"Gender":"F".*cds: gets nothing/s,
  );
  expect(
    (await tried("checkouts/abandoned", sampleCheckout(1, { presentment_currency: "JPY" }))).stdout,
  ).toContain('"currency":"JPY"');
  expect(await tried("orders/paid", sampleOrder(1, { po_number: "x" }))).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('file: a dead letter; the expression for "n"'),
  });
});

/** Each warning of a file that is accepted, with its remedy on the same line. */
async function warningsOf(change) {
  const { code, stderr } = await (await offline(change)).check();
  expect(code, stderr).toBe(0);
  return [...stderr.matchAll(/warning: (.*)\n +(.*)/g)].map(([, cause, remedy]) => `${cause} | ${remedy}`);
}
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test("config check warns of a dotted path that gives every line's value to each row", async () => {
  const warnings = await warningsOf(({ file, sfmc, actito, rule }) => {
    file.columns = ["line_items.sku", "customer.email", { name: "n", from: "$sum(line_items.quantity)" }];
    sfmc.abandonedCheckout.lineFields = { g: "line_items.grams" };
    actito.fields = { orders: { skus: "line_items.sku" }, orderLines: { t: "line_items.tax_lines.price" } };
    rule.rowFields = { V: "line_items.vendr" };
  });
  expect(warnings).toEqual(
    like(
      /columns\[0\].*every line.*"line_items-sku"/,
      /lineFields.g.*every line.*"line_items-grams"/,
      /orderLines.t.*every line.*"line_items-tax_lines-price"/,
      /rowFields.V.*every line.*"line_items-vendor"/,
    ),
  );
});

test("config check warns of a function or a variable that an expression does not have", async () => {
  const sound = [
    "($twice := function($n) { $n * 2 }; $twice($line.grams) & $$.name & $.id & $store & $canonical.id)",
    "line_items@$item#$at.($at & $item.sku) ~> $join(?, $topic)",
    "$map(tags, $trim)[$ ~> /a/] & $now()",
  ];
  const faulty = ["$uppercas(name)", "$lines.sku & $lines.id", "$default.id", "uppercase(name)"];
  const warnings = await warningsOf(({ file, rule, routes }) => {
    file.columns = [...faulty, ...sound].map((from, index) => ({ name: `c${index}`, from }));
    routes.push({ events: ["order.*"], to: "hook", filter: "$stor = 'a'", transform: "$canonical" });
    rule.fields = { Sku: "$line.sku", Name: "$default.LastName" };
    rule.rowFields = { Both: "$line.sku & $default.Sku" };
  });
  expect(warnings).toEqual(
    like(
      /columns\[0\].*no function \$uppercas .*"\$uppercase"/,
      /columns\[1\].*no variable \$lines .*"\$line"/,
      /columns\[2\].*no variable \$default /,
      /columns\[3\].*"\$uppercase"/,
      /filter.*no variable \$stor .*"\$store"/,
      /transform.*no variable \$canonical /,
      /fields.Sku.*no variable \$line /,
    ),
  );
});

test("config check warns of a dropped key against double mails, a repeated column and a misspelt topic", async () => {
  const warnings = await warningsOf(({ file, sfmc, rule, routes }) => {
    file.columns = ["id", "id", { name: "again", from: "id" }, { name: "again" }];
    sfmc.abandonedCheckout.fields = { "checkout-id": null };
    rule.fields = { EventKey: null };
    const sound = ["products/*", "refunds/create", "themes/update", "markets/create", "locales/update", "*"];
    const topics = ["product/update", "refund/create", "product/*", "PRODUCTS_DELETE", ...sound];
    routes.push({ events: ["raw.received"], to: "hook", topics });
    routes.push({ events: ["order.*"], to: "hook", topics: ["orders/update", "orders/paid"] });
  });
  const meant = ["products/update", "refunds/create", "products/\\*", "products/delete", "orders/updated"];
  expect(warnings).toEqual(
    like(
      /columns\[1\].*"id"/,
      /columns\[3\].*"again"/,
      /checkout-id.*twice/,
      ...meant.map((topic) => new RegExp(`topics.*Did you mean "${topic}"`)),
      /EventKey.*twice/,
    ),
  );
  const kept = ({ rule }) =>
    Object.assign(rule, { fields: { EventKey: null, Key: { renames: "EventKey" } } });
  expect(await warningsOf(kept)).toEqual([]);
});

test("a line's allocated discount is a path everywhere, and the file's other worked-out columns are not", async () => {
  const Off = "line_items-allocated_discount";
  function change({ actito, rule }) {
    actito.fields = { orderLines: { Off } };
    Object.assign(rule, { fields: { Off, Date: "order_date", Brand: "brand_org_code" }, rowFields: { Off } });
  }
  const [first, second] = sampleOrder(1).line_items;
  const line_items = [
    { ...first, total_discount: "0.00", discount_allocations: [{ amount: "0.10" }, { amount: "0.20" }] },
    { ...second, total_discount: "4.00", discount_allocations: [] },
  ];
  const { stdout } = await (await offline(change)).tried("orders/paid", sampleOrder(1, { line_items }));
  expect(stdout.match(/(?<="Off":")[^"]*/g)).toEqual(["0.30", "4.00", "4.30", "0.30", "4.00"]);
  expect(await warningsOf(change)).toEqual(
    like(/Date.*only the order file.*created_at/, /only the order file/),
  );
});

test("Actito's own values are cut to their column, and half a link or a postal code is left out", async () => {
  const long = '$pad("", 300, "😀")';
  const { tried } = await offline(({ actito }) => {
    actito.fields = {
      profiles: { bio: long, firstName: long, addressPostalCode: "'12345678901'" },
      orders: { firstName: long, link: '$pad("https://example.com/", 300, "a")' },
    };
  });
  const { stdout } = await tried("orders/paid", sampleOrder(1));
  expect(stdout.match(/(😀)+/gu).map((text) => [...text].length)).toEqual([255, 64, 255]);
  expect(stdout).not.toMatch(/"link"|addressPostalCode/);
});

test.each([
  ["$number(note)", "cannot be read as a number"],
  ["note * 2", "left side of an operator is not a number"],
  ["$uppercas(note)", "is not a function"],
  ["$uppercase(line_items)", "a kind of value that it does not take"],
  ["$toMillis(note)", "cannot be read as a time"],
  ["$error(note)", "called $error"],
])("the failure of %s is told in words, without the customer's data", async (from, words) => {
  const { tried } = await offline(({ file }) => Object.assign(file, { columns: [{ name: "n", from }] }));
  const { stdout } = await tried("orders/paid", sampleOrder(1, { note: "private" }));
  const [failure] = stdout.match(/^file: a dead letter.*/m);
  expect(failure).toContain(words);
  expect(failure).not.toContain("private");
});

test("routes test takes the entity out of a saved REST reply, and explains a list", async () => {
  const { tried } = await offline(({ cdp }) => Object.assign(cdp, { fields: { Gender: "note" } }));
  const customer = sampleCustomer(7, { note: "F" });
  for (const topic of ["customers/update", undefined])
    expect(await tried(topic, { customer })).toMatchObject({
      stdout: expect.stringContaining('"Gender":"F"'),
      stderr: expect.stringContaining('inside "customer"'),
    });
  expect((await tried("orders/paid", { orders: [sampleOrder(1)] })).stderr).toContain("holds a list");
});
