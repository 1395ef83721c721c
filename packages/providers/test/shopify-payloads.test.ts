import { expect, test } from "vitest";
import { checkWebhook, decodeWebhook } from "../src/index.ts";

const orderWith = (fields) =>
  Buffer.from(`{"id":1,"created_at":"2016-05-17T04:14:36-00:00","line_items":[],${fields}}`);
const decode = (fields) => decodeWebhook("orders/create", orderWith(fields));

test.each([
  ["an 18-digit id", '"id":820982911946154508', { id: "820982911946154508" }],
  ["an opaque id", '"id":"o_9f/+ä"', { id: "o_9f/+ä" }],
  ["money as a number", '"total_price":10.10', { total_price: "10.10" }],
  ["a local time", '"updated_at":"2026-03-01T23:30:00-04:00"', { updated_at: "2026-03-02T03:30:00.000Z" }],
  ["a guest", '"customer":null,"email":""', { customer: null, email: "" }],
  ["a test order's customer", '"customer":{"id":null},"test":true', { customer: { id: null } }],
  [
    "a POS order",
    '"shipping_lines":null,"shipping_address":null,"billing_address":null',
    { shipping_lines: null },
  ],
  [
    "a custom line",
    '"line_items":[{"id":5,"product_id":null,"sku":null,"quantity":2}]',
    { line_items: [{ id: "5", quantity: 2 }] },
  ],
  [
    "a shipping line that an edit has removed",
    '"shipping_lines":[{"price":"5.00","is_removed":true},{"price":"12.00","is_removed":false}]',
    { shipping_lines: [{ price: "12.00" }] },
  ],
  ["an unread field of a new type", '"tags":["a"],"never_seen":{"x":1}', { id: "1" }],
])("takes %s", (_, fields, entity) => {
  expect(decode(fields)).toMatchObject({ ok: true, entity });
});

test.each([
  ['"id":null', "id: must be an id"],
  ['"line_items":null', "line_items: must be a list of lines"],
  ['"created_at":"yesterday"', "created_at: must be an ISO 8601 time with a zone"],
  ['"created_at":null', "updated_at: is missing, and so is created_at"],
])("refuses %s, and names the field", (fields, detail) => {
  expect(decode(fields)).toMatchObject({
    ok: false,
    reason: "invalid-payload",
    detail: expect.stringContaining(detail),
  });
});

test.each([
  ["orders/create", "customer billing_address shipping_address"],
  ["checkouts/update", "customer billing_address shipping_address"],
  ["checkouts/abandoned", "customer billing_address shipping_address"],
  ["customers/update", "default_address email_marketing_consent sms_marketing_consent"],
  ["customers_email_marketing_consent/update", "email_marketing_consent"],
  ["customers_marketing_consent/update", "sms_marketing_consent"],
])("in %s, an empty list where an object belongs means none", (topic, names) => {
  const each = (value) => Object.fromEntries(names.split(" ").map((name) => [name, value]));
  const common = '"token":"t","customer_id":1,"email":"a@example.com","shipping_lines":[[]]';
  const body = (value) => orderWith(`${common},${JSON.stringify(each(value)).slice(1, -1)}`);
  expect(decodeWebhook(topic, body([]))).toMatchObject({ ok: true, entity: each(null) });
  expect(decodeWebhook(topic, body([{ id: 1 }])).reason).toBe("invalid-payload");
});

test.each(["checkouts/update", "checkouts/abandoned"])("%s names the currency of its amounts", (topic) => {
  const body = orderWith('"token":"t","currency":"EUR","presentment_currency":"JPY"');
  expect(decodeWebhook(topic, body).entity.currency).toBe("JPY");
});

test("brackets in text are not nesting, and an error quotes no payload", () => {
  expect(decode(`"note":"\\"${"[".repeat(100)}"`).ok).toBe(true);
  expect(decode(`"note":${"[".repeat(64)}${"]".repeat(64)}`).detail).toBe(
    "the body nests deeper than 64 levels",
  );
  expect(decode('"email":buyer@example.com').detail).toMatch(/^the body is not valid JSON at position \d+$/);
});

test.each([
  ["a flag sent as 1", '"taxes_included":1', { taxes_included: true }],
  [
    "a count with an exponent",
    '"line_items":[{"id":5,"quantity":1.0E1}]',
    { line_items: [{ quantity: 10 }] },
  ],
])("the gateway and the router both take %s", (_, fields, entity) => {
  expect(checkWebhook("orders/create", orderWith(fields), false)).toMatchObject({ entity });
  expect(decode(fields)).toMatchObject({ entity });
});
