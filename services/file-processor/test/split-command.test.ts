import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { expect, test } from "vitest";

async function split(content, ...more) {
  const folder = await scratchFolder();
  await writeFile(join(folder, "in.csv"), content);
  const result = await cartwire(
    ["files", "split", "in.csv", "--by", "brand code", "--out", "out", ...more],
    {},
    folder,
  );
  return {
    ...result,
    folder,
    written: (await readdir(folder, { recursive: true }))
      .filter((name) => !/^(in.csv|out)$/.test(name))
      .sort(),
  };
}

test("writes a folder per value, none of them outside the output, and a summary", async () => {
  const { code, stdout, written, folder } = await split("N;BRAND_CODE\n1;A\n2;../..\n3;/etc\n4;A\n");
  expect([code, written.filter((name) => name.endsWith(".csv"))]).toEqual([
    0,
    ["out/%2E.%2F.%2E/in.csv", "out/%2Fetc/in.csv", "out/A/in.csv"],
  ]);
  expect(await readFile(join(folder, "out/A/in.csv"), "utf8")).toBe('"N","BRAND_CODE"\n"1","A"\n"4","A"\n');
  expect(stdout).toMatch(/2 +out\/A\/in.csv\nSplit 4 rows into 3 files in .* \(utf-8, separator ";"\)/);
});

test("a fault at the end of a file leaves nothing behind", async () => {
  const { code, stderr, written } = await split(`N,BRAND_CODE\n${"1,A\n".repeat(200_000)}2,\n`);
  expect([code, stderr, written]).toEqual([
    1,
    "in.csv:200002: BRAND_CODE is empty, so the row belongs in no folder\n",
    [],
  ]);
});

test("values that look alike stay apart, with a warning", async () => {
  const { stderr, written } = await split("N,BRAND_CODE\n1,A\n2,A \n3,B\n");
  expect([stderr, written.length]).toEqual([expect.stringContaining('its own folder: "A", "A ".'), 6]);
});

test("wrong options are named", async () => {
  expect(await split("", "--encoding", "klingon")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no encoding "klingon"'),
  });
  expect((await split("", "--separator", "||")).code).toBe(2);
  expect((await split("", "--out", "in.csv")).stderr).toBe("in.csv: it is not a folder\n");
});
