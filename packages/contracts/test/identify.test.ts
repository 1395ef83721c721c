import { expect, test } from "vitest";
import { identify, Names, RenameError } from "../src/index.ts";

const stores = (...pairs) => ({
  stores: pairs.map((pair) => pair.split("@")).map(([id, domain]) => ({ id, domain })),
  destinations: [],
});
const hooks = (...entries) => ({
  stores: [],
  destinations: entries.map((one) => ({ type: "webhook", ...one })),
});

/** Each step is asked twice, as after an apply that stopped between the names and the configuration. */
function after(...rosters) {
  return rosters.slice(1).reduce((names, roster, index) => {
    const next = identify(names, rosters[index], roster);
    for (const store of roster.stores)
      expect(identify(next, rosters[index], roster).keyOfStore(store)).toBe(next.keyOfStore(store));
    return next;
  }, new Names());
}

test("a store keeps its first id as its key through any number of renames, and a removal", () => {
  const names = after(stores("a@one"), stores("b@one"), stores(), stores("c@one"));
  expect(["a", "b", "c"].map((id) => names.keyOf("store", id))).toEqual(["a", "a", "a"]);
  expect(names.nameOf("store", "a")).toBe("c");
});

test("two stores that swap their ids keep their own records", () => {
  const names = after(stores("a@one", "b@two"), stores("b@one", "a@two"));
  expect([names.keyOf("store", "b"), names.keyOf("store", "a")]).toEqual(["a", "b"]);
});

test("another shop that takes a renamed store's id does not get its records", () => {
  const names = after(stores("a@one"), stores("b@one", "a@two"));
  expect(names.keyOf("store", "b")).toBe("a");
  expect(names.keyOf("store", "a")).toBe("a-2");
});

test("a destination is renamed only if it says so, and never into another type or a queue that is in use", () => {
  expect(after(hooks({ id: "a" }), hooks({ id: "b" })).keyOf("destination", "b")).toBe("b");
  expect(
    after(hooks({ id: "a" }), hooks({ id: "b", renamedFrom: "a" }), hooks({ id: "b" })).keyOf(
      "destination",
      "b",
    ),
  ).toBe("a");
  expect(() => after(hooks({ id: "a" }), hooks({ id: "b", renamedFrom: "a", type: "s3" }))).toThrow(
    RenameError,
  );
  expect(() =>
    after(hooks({ id: "a" }), hooks({ id: "b", renamedFrom: "a" }), hooks({ id: "b" }, { id: "a" })),
  ).toThrow('still names the queue of "b"');
});
