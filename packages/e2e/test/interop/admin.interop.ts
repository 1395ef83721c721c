import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { EventName } from "@cartwire/contracts";
import { PRODUCTS_CSV, startProductSystem } from "@cartwire/harness/products.ts";
import { startShopSystem } from "@cartwire/harness/shop.ts";
import { KINDS, topicsFor } from "@cartwire/providers";
import { operations, PROTECTED_FIELDS, probeQuery, topicConstant } from "@cartwire/shopify";
import {
  buildClientSchema,
  getVariableValues,
  NoDeprecatedCustomRule,
  parse,
  specifiedRules,
  validate,
} from "graphql";
import { expect, test } from "vitest";

const SAMPLES = join(process.env.CARTWIRE_SAMPLES, "shopify");
const read = (...path) => readFileSync(join(SAMPLES, ...path));
const schema = buildClientSchema(JSON.parse(gunzipSync(read("admin-schema-2026-10.json.gz"))).data, {
  assumeValid: true,
});
const errorsIn = (query) =>
  validate(schema, parse(query), [...specifiedRules, NoDeprecatedCustomRule]).map(({ message }) => message);

test.each(Object.entries(operations))(
  "%s is valid in Shopify's schema, and uses nothing deprecated",
  (_, operation) => {
    expect(
      errorsIn(typeof operation === "string" ? operation : operation("updated_at:>='2026-01-01T00:00:00Z'")),
    ).toEqual([]);
  },
);

test("so is every probe of access", () => {
  const probes = KINDS.flatMap((kind) => PROTECTED_FIELDS.map((field) => probeQuery(kind, field)));
  expect(probes.flatMap(errorsIn)).toEqual([]);
});

test("that check can fail, and every topic that is subscribed to exists", () => {
  expect(errorsIn("{ orders(first: 1) { nodes { nothing } } }")).toHaveLength(1);
  // The privacy topics are set in the app, not subscribed to.
  const subscribed = EventName.options.filter((event) => !event.startsWith("privacy."));
  const known = schema
    .getType("WebhookSubscriptionTopic")
    .getValues()
    .map(({ name }) => name);
  expect(known).toEqual(expect.arrayContaining(subscribed.flatMap(topicsFor).map(topicConstant)));
});

const variableErrors = (query, variables) =>
  (getVariableValues(schema, parse(query).definitions[0].variableDefinitions, variables).errors ?? []).map(
    ({ message }) => message,
  );

test("every variable that a product import sends is valid in Shopify's schema", async () => {
  const { run, shop } = await startProductSystem();
  await run(PRODUCTS_CSV, "--location", "5");
  await run(PRODUCTS_CSV.replace("4.50,5.00", "4.00,").replace(",Tea,", ",Green tea,"), "--location", "5");
  const lines = [...shop.uploads.values()].flatMap((text) => text.trim().split("\n"));
  const sent = [
    ...shop.requests.filter(({ body }) => body?.query).map(({ body }) => body),
    ...lines.map((line) => ({ query: operations.SET_PRODUCT, variables: JSON.parse(line) })),
  ];
  expect(lines).toHaveLength(3);
  expect(
    sent.flatMap(({ query, variables }) => [...errorsIn(query), ...variableErrors(query, variables)]),
  ).toEqual([]);
  expect(variableErrors(operations.SET_PRODUCT, { input: { colour: "red" } })).toHaveLength(1);
});

const pairs = readdirSync(join(SAMPLES, "checkouts")).flatMap((checkouts) =>
  readdirSync(join(SAMPLES, "products")).map((products) => [checkouts, products]),
);

test.each(pairs)("%s with %s reaches Marketing Cloud", async (checkouts, products) => {
  const [checkout] = JSON.parse(read("checkouts", checkouts)).checkouts;
  const now = new Date(Date.parse(checkout.updated_at) + 2 * 3_600_000).toISOString();
  const { admin, poll, settled, cloud } = await startShopSystem({ now });
  const replies = { checkouts: read("checkouts", checkouts), products: read("products", products) };
  admin.fault = ({ path }) => {
    const reply = replies[/(\w+)\.json/.exec(path)?.[1]];
    return reply && { status: 200, body: reply.toString() };
  };
  await poll().then(settled);

  const lines = checkout.line_items.map((line) => ({
    "line_items-price": line.price,
    "line-items-image_url": line.product_id === 632910392 ? expect.stringContaining("/ipod-nano.png") : "",
  }));
  const Data = {
    "checkout-id": checkout.id,
    cart_token: checkout.cart_token,
    total_price: checkout.total_price,
    line_items: lines,
  };
  expect(cloud.entries).toMatchObject([{ ContactKey: checkout.email, Data }]);
});
