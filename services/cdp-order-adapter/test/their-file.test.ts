import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";
import { readTheirFile } from "../src/diff/their-file.ts";

test("an id that was saved as a decimal number still names its order, and its cell stays as written", async () => {
  const file = join(await scratchFolder(), "theirs.csv");
  await writeFile(file, "id;name\n5511870.0;a\n5511900,00;b\n7.05;c\nA.0;d\n");
  const { rows } = await readTheirFile(file, { names: ["id", "name"], idColumn: "id" });
  expect([...rows.keys()]).toEqual(["5511870", "5511900", "7.05", "A.0"]);
  expect(rows.get("5511870")).toEqual(['["5511870.0","a"]']);
});
