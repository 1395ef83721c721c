import { DAY, HOUR } from "@cartwire/contracts";
import { expect, test } from "vitest";
import { daysUntilDiskFull, daysUntilFull, growthOf } from "../src/storage/forecast.ts";

const ledger = { bytes: 100, limitBytes: 1000, maxAgeMs: 400 * DAY, ageMs: 10 * DAY };
const daysLeft = (usage) => daysUntilFull(usage.limitBytes - usage.bytes, growthOf(usage));

test.each([
  ["at its pace so far", ledger, 90],
  ["at yesterday's pace, where that is known", { ...ledger, earlier: { bytes: 40, agoMs: 2 * DAY } }, 30],
  ["with its first hour as a whole day", { ...ledger, ageMs: HOUR }, 9],
  ["never, if its records age out first", { ...ledger, maxAgeMs: 30 * DAY }, undefined],
  ["never, if as much ages out as comes in", { ...ledger, bytes: 990, ageMs: 400 * DAY }, undefined],
  [
    "in its second year too, if the shop grows",
    { ...ledger, bytes: 900, ageMs: 400 * DAY, earlier: { bytes: 890, agoMs: DAY } },
    10,
  ],
  ["never, if it drains", { ...ledger, earlier: { bytes: 900, agoMs: DAY } }, undefined],
  ["now, if it is full", { ...ledger, bytes: 1000 }, 0],
])("a store is full %s", (_, usage, days) => {
  expect(daysLeft(usage)).toBe(days);
});

test("the disk fills with every stream until each stops growing", () => {
  const inbox = { bytes: 1000, limitBytes: 1e6, maxAgeMs: 30 * DAY, ageMs: 10 * DAY };
  expect(daysUntilDiskFull(1100, [ledger, inbox])).toBe(10);
  expect(daysUntilDiskFull(2500, [ledger, inbox])).toBe(50);
  expect(daysUntilDiskFull(3000, [ledger, inbox])).toBeUndefined();
});
