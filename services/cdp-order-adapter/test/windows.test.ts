import { isoTime, nextTime } from "@cartwire/contracts";
import { deadlineFor } from "@cartwire/contracts/order-file";
import { expect, test } from "vitest";
import { fileName } from "../src/export/windows.ts";

const at = (time) => Date.parse(`${time}Z`);

test("the next cutoff is strictly later, across a leap day and a year's end", () => {
  expect(nextTime("15:00", at("2028-02-28T14:59:59.999"))).toBe(at("2028-02-28T15:00"));
  expect(nextTime("15:00", at("2028-02-28T15:00"))).toBe(at("2028-02-29T15:00"));
  expect(nextTime("0:00", at("2026-12-31T00:00"))).toBe(at("2027-01-01T00:00"));
});

test.each([
  ["15:00", "19:30", "2026-03-02T15:00", "2026-03-02T19:00"],
  ["15:00", "19:30", "2026-03-02T16:00", "2026-03-03T19:00"],
  ["23:00", "02:00", "2026-03-02T23:00", "2026-03-03T01:30"],
  ["19:15", "19:30", "2026-03-02T19:15", "2026-03-02T19:16"],
])(
  "with cutoff %s and deadline %s, a window that ended %s is a worry at %s",
  (cutoffUtc, deadlineUtc, to, warnAt) => {
    expect(isoTime(deadlineFor({ cutoffUtc, deadlineUtc, deadlineWarningMinutes: 30 }, at(to)).warnAt)).toBe(
      isoTime(at(warnAt)),
    );
  },
);

test("two windows that close within a second get different names", () => {
  const first = fileName("P", at("2026-03-02T23:59:59.100"));
  expect([first, fileName("P", at("2026-03-02T23:59:59.900"), first)]).toEqual([
    "P_20260302235959.txt.pgp",
    "P_20260303000000.txt.pgp",
  ]);
});
