import { randomUUID } from "node:crypto";
import { range } from "@cartwire/harness/fixtures.ts";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readErrors } from "../src/bulk/error-file.ts";
import { FilePlan } from "../src/bulk/file-plan.ts";

const keys = range(10_000).map(() => `é${randomUUID()}`);
const plan = new FilePlan({ name: "newcustomers", mode: "CREATE_ONLY", key: "id", columns: ["id", "phone"] });
for (const [index, id] of keys.entries()) plan.add(index + 1, { load: "newcustomers", row: { id } });

const rows = keys.map(
  (key, index) => `${key};${index % 9999 ? "DATA_ALREADY_EXISTS;id" : "INVALID;phone"}\n`,
);
const csv = Buffer.from(`id;errorCode;errorColumn\n${rows.join("")}`);
const zip = Buffer.from(zipSync({ "errors.csv": csv, "readme.txt": Buffer.from("not a table") }));

test.each([
  ["plain", csv],
  ["zipped", zip],
])("a long error file, %s, is read to its last row", async (_, bytes) => {
  expect([...(await readErrors(bytes, plan))]).toEqual([
    [0, "INVALID in phone"],
    [9999, "INVALID in phone"],
  ]);
});

test("one that is cut short is not taken for the whole", async () => {
  await expect(readErrors(zip.subarray(0, zip.length / 2), plan)).rejects.toThrow(
    /cut short|invalid zip|unexpected EOF/,
  );
});
