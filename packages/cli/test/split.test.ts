import { mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, test, vi } from "vitest";
import { split } from "../src/commands/split.ts";

const { note } = vi.hoisted(() => ({ note: vi.fn() }));
vi.mock("@cartwire/commands/output", async (original) => ({ ...(await original()), note, report() {} }));

async function folderWith(content) {
  const folder = await scratchFolder();
  await writeFile(join(folder, "in.csv"), content);
  return { folder, splitTo: (out) => split(join(folder, "in.csv"), { by: "brand", out: join(folder, out) }) };
}

test("a failed split removes the folders that it made, and no other", async () => {
  const { folder, splitTo } = await folderWith("N,Brand\n1,A\n2,\n");
  await mkdir(join(folder, "mine"));
  for (const out of ["new", "mine", "mine/a/b/"]) await expect(splitTo(out)).rejects.toThrow("is empty");
  expect((await readdir(folder, { recursive: true })).sort()).toEqual(["in.csv", "mine"]);
});

test("a value that is the column's name gets a warning", async () => {
  const { folder, splitTo } = await folderWith("Overview,Brand\nNAME,Brand\nA,X\n");
  await splitTo("out");
  expect(note.mock.calls).toEqual([[expect.stringMatching(/"Brand" is also the column's name.*title/)]]);
  expect((await readdir(join(folder, "out"))).sort()).toEqual(["Brand", "X"]);
});
