import { stringify } from "lossless-json";
import { expect, test } from "vitest";
import { checkoutFields } from "../src/checkout-fields.ts";

const fields = (checkout) => checkoutFields({ id: "1", line_items: [], ...checkout }, undefined, "nested");

test.each([
  ["a surrogate pair", `${"a".repeat(59)}😀`, "a".repeat(59)],
  ["a combining accent", `${"a".repeat(59)}e\u0301`, "a".repeat(59)],
  ["a family of emoji", `${"a".repeat(55)}👩‍👩‍👧`, "a".repeat(55)],
  ["plain text", "é".repeat(61), "é".repeat(60)],
  ["nothing, if it fits", `${"a".repeat(58)}😀`, `${"a".repeat(58)}😀`],
])("a name is cut before %s", (_, first_name, expected) => {
  expect(fields({ customer: { first_name } })["checkout-customer-first_name"]).toBe(expected);
});

test("links, emails, tokens and codes are never cut", () => {
  const long = "x".repeat(2000);
  const required = { abandoned_checkout_url: long, email: long, cart_token: long };
  expect(
    fields({
      ...required,
      referring_site: long,
      token: long,
      discount_codes: [{ code: long }],
      line_items: [{ image_url: long }],
    }),
  ).toMatchObject({
    ...required,
    referring_site: "",
    checkout_token: "",
    discount_code: "",
    line_items: [{ "line-items-image_url": "" }],
  });
});

test("an id is a number with every digit, or text if it is no number", () => {
  expect(["981820079255243537", "c_1"].map((id) => stringify(fields({ id })["checkout-id"]))).toEqual([
    "981820079255243537",
    '"c_1"',
  ]);
});
