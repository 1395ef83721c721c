import { Destination, INTERNAL_QUEUES } from "@cartwire/contracts";
import { PERSONAL_VIEWS } from "@cartwire/operations";
import { expect, test } from "vitest";
import { services } from "./services.ts";

const all = (part) => services.flatMap((service) => part(service) ?? []);
const names = (specs) => specs.map(({ name }) => name);

test("a service bears its folder's name, and each type of destination and each queue has one service", () => {
  expect(names(services)).toEqual(all(({ folder }) => folder));
  const types = (schemas) => schemas.map(({ shape }) => shape.type.value).sort();
  expect(types(all(({ destinations }) => destinations?.map(({ schema }) => schema)))).toEqual(
    types(Destination.options),
  );
  expect(all(({ queues = [], jobs = [] }) => [...queues, ...jobs.map(({ queue }) => queue)]).sort()).toEqual(
    INTERNAL_QUEUES.toSorted(),
  );
});

test("a bucket has one owner, a view is of something that has one, and only three buckets are shared", () => {
  const owned = names(all(({ access }) => access?.owns));
  expect(owned).toEqual([...new Set(owned)]);
  expect(names(all(({ access }) => access?.reads)).filter((name) => !owned.includes(name))).toEqual([]);
  expect([...new Set(names(all(({ access }) => access?.shares)))].sort()).toEqual([
    "catalog",
    "shopify_installs",
    "tokens",
  ]);
});

test.each(PERSONAL_VIEWS)("$owner owns $name, and erases from it", (view) => {
  expect(services.find(({ access }) => access?.owns?.includes(view))).toMatchObject({
    name: view.owner,
    erase: expect.any(Function),
  });
});
