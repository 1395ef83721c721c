import fc from "fast-check";
import { parse } from "lossless-json";
import { expect, test } from "vitest";
import { parseJson } from "../src/parse-json.ts";

function byLosslessJson(text) {
  try {
    // It lets a few texts pass that are not JSON.
    JSON.parse(text);
    return { value: parse(text, null, { parseNumber: String, onDuplicateKey: ({ newValue }) => newValue }) };
  } catch {
    return { ok: false };
  }
}

function expectAlike(text) {
  const { ok, value } = parseJson(Buffer.from(text), "exact");
  expect(ok ? { value } : { ok }, text).toEqual(byLosslessJson(text));
}

const number = fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,20})?([eE][+-]?\d{1,3})?$/);
const string = fc.string({ unit: fc.constantFrom(...'a1-:,"\\/é😀\n') }).map((one) => JSON.stringify(one));
const space = fc.constantFrom("", "", " ", "\r\n\t");
const { json } = fc.letrec((tie) => ({
  json: fc
    .tuple(
      space,
      fc.oneof(
        { maxDepth: 4 },
        number,
        string,
        fc.constantFrom("true", "false", "null"),
        tie("list"),
        tie("object"),
      ),
      space,
    )
    .map((parts) => parts.join("")),
  list: fc.array(tie("json"), { maxLength: 4 }).map((items) => `[${items}]`),
  object: fc
    .array(fc.tuple(string, space, tie("json")), { maxLength: 4 })
    .map((fields) => `{${fields.map(([key, gap, value]) => `${key}${gap}:${value}`)}}`),
}));

test("any JSON reads as lossless-json reads it, with every digit", () => {
  fc.assert(fc.property(json, expectAlike), { seed: 1, numRuns: 1000 });
  expect(parseJson(Buffer.from('{"id":820982911946154508,"price":1.10}'), "exact").value).toEqual({
    id: "820982911946154508",
    price: "1.10",
  });
});

test("quoting the numbers makes no JSON of what is none", () => {
  const token = fc.constantFrom(...'{ } [ ] : , " \\ "a" - + . e 0 1 12 true'.split(" "), " ");
  const damaged = fc
    .tuple(json, fc.nat(), fc.nat(2), token)
    .map(([text, at, cut, added]) => [...text].toSpliced(at % text.length, cut, added).join(""));
  const soup = fc.array(token, { maxLength: 8 }).map((tokens) => tokens.join(""));
  fc.assert(fc.property(fc.oneof(damaged, soup), expectAlike), { seed: 1, numRuns: 4000 });
  for (const text of ["{1:2}", '{"a":1,2 :3}', "[01]", "[1.]", "[-]", "[1e]", "[1-2]", "[.5]"])
    expectAlike(text);
});
