import { range } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { describePlan } from "../src/plan/describe-plan.ts";

test("a long list is cut short in a plan, and hides no other change", () => {
  const fields = [
    ...range(50).map((n) => ({ field: `columns[${n}]`, from: `old${n}` })),
    { field: "columns[0]", to: "new" },
    { field: "sftp.port", from: "22", to: "2222" },
    { field: "sftp.hostKeys[0]", from: "a", to: "b" },
  ];
  const change = { action: "update", section: "destinations", key: "cdp", fields, consequences: [] };
  expect(describePlan([change], "WOULD").split("\n").slice(12)).toEqual([
    "      and 40 more in columns, which --json lists",
    "    + columns[0]: new",
    "    ~ sftp.port: 22 → 2222",
    "    ~ sftp.hostKeys[0]: a → b",
  ]);
});
