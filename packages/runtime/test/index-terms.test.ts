import { expect, test } from "vitest";
import { mentionsIn } from "../src/index-terms.ts";

test.each([
  [
    '{"a":"One@Example.com","b":"x","c":"one@example.com","d":"two@example.com"}',
    ["one@example.com", "two@example.com"],
  ],
  ['{"email":"\\u00c9va\\u0026co@example.com"}', ["éva&co@example.com"]],
  ['{"email":"hidden\\u0040example.com"}', ["hidden@example.com"]],
  ['{"note":"ask \\"quoted@example.com\\" first"}', ["quoted@example.com"]],
  ['bare@example.com "next@example.com" "open@example.com', ["next@example.com"]],
  ['{"name":"nobody"}', []],
])("the addresses in %s", (body, expected) => {
  expect(mentionsIn(Buffer.from(body))).toEqual(expected);
});
