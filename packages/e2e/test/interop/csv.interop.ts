import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cartwire } from "@cartwire/harness/command.ts";
import { scratchFolder } from "@cartwire/harness/fixtures.ts";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";

const SAMPLES = join(process.env.CARTWIRE_SAMPLES, "csv");

test.each(readdirSync(join(SAMPLES, "csvs")))(
  "%s is split with every value as its JSON twin has it",
  async (name) => {
    const expected = JSON.parse(readFileSync(join(SAMPLES, "json", name.replace(".csv", ".json")), "utf8"));
    const [by] = Object.keys(expected[0]);
    const { stdout, stderr } = await cartwire([
      "files",
      "split",
      join(SAMPLES, "csvs", name),
      "--by",
      by,
      "--out",
      await scratchFolder(),
      "--json",
    ]);
    expect(stderr).toBe("");
    const rows = JSON.parse(stdout).parts.flatMap(({ path }) =>
      parse(readFileSync(path), { columns: true, record_delimiter: "\n" }),
    );
    expect(rows).toEqual(expected.toSorted((a, b) => (a[by] < b[by] ? -1 : 1)));
  },
);
