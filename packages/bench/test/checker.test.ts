import { expect, test } from "vitest";
import { Outlet } from "../src/chaos/outlet.ts";
import { judgeFiles } from "../src/chaos/windows.ts";

const owed = (version, at = 0) => ({
  entity: "fr-order-1",
  version,
  at,
  store: "fr",
  kind: "order",
  deliveryId: `v${version}`,
});

test.each([
  ["newest", [2, 2], []],
  ["newest", [1], ["lost version 2 of fr-order-1"]],
  ["newest", [2, 1], ["fr-order-1 went back from version 2 to 1"]],
  ["newest", [3], ["got version 3 of fr-order-1, which was not sent to it"]],
  ["newest-once", [1, 2], []],
  ["newest-once", [2, 2], ["fr-order-1 came twice"]],
  ["entity-once", [1], []],
  ["entity-once", [1, 2], ["fr-order-1 came twice"]],
  ["every", [2, 1], []],
  ["every", [2], ["lost version 1 of fr-order-1"]],
])("a partner that is promised %s and sees %j has the findings %j", (promise, seen, findings) => {
  const outlet = new Outlet({ name: "CDP", takes: () => true, promise });
  for (const version of seen) outlet.see({ entity: "fr-order-1", version });
  expect(outlet.findings([owed(1), owed(2)])).toEqual(findings.map((finding) => `CDP: ${finding}`));
});

test.each([
  [
    "nothing in good files",
    [
      [1, 1],
      [2, 2],
    ],
    [],
  ],
  ["a missing file", [[2, 2]], ["fr has 1 files for 2 windows"]],
  ["an order without all its lines", [[1, 1], [2]], ["fr's files: fr-order-1 has 1 rows in 1.csv"]],
  ["an order that came a window late", [[], [2, 2]], ["0.csv lacks 1 of its orders, such as v1"]],
  [
    "an order in two files",
    [
      [2, 2],
      [2, 2],
    ],
    ["fr's files: fr-order-1 came twice"],
  ],
])("the checker finds %s", (_, versions, findings) => {
  const files = versions.map((rows, index) => ({
    name: `${index}.csv`,
    rows: rows.map((version) => ({ email: "fr-order-1@example.com", total_price: `${version}.00` })),
  }));
  expect(judgeFiles("fr", files, [10, 20], [owed(1, 5), owed(2, 15)])).toEqual(findings);
});
