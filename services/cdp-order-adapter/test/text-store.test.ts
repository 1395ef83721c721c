import fc from "fast-check";
import { expect, test } from "vitest";
import { TextStore } from "../src/export/text-store.ts";

test("every text comes back, also at a chunk's end and if it is larger than one", () => {
  const text = fc
    .tuple(fc.constantFrom("", "a", "é", "😀"), fc.constantFrom(1, 90, 65_535, 131_071, 262_143, 300_000))
    .map(([unit, times]) => unit.repeat(times));
  const property = fc.property(fc.array(text, { maxLength: 8 }), (texts) => {
    const store = new TextStore();
    const places = texts.map((one) => store.add(one));
    expect(places.map((place, index) => store.at(place) === texts[index])).not.toContain(false);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
