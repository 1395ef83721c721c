import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { openApiDocument } from "@cartwire/contracts";
import { DEFAULT_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { ENDPOINTS } from "@cartwire/operations";
import { expect, test } from "vitest";
import { configSchema, configurationPage, referencePage, runbookPage } from "./pages.ts";

const DOCS = fileURLToPath(new URL("../../../docs", import.meta.url));

test.each([
  ["configuration.md", configurationPage],
  ["config.schema.json", configSchema],
  ["reference.md", referencePage],
  ["runbook.md", runbookPage],
  ["openapi.json", () => `${JSON.stringify(openApiDocument(ENDPOINTS), null, 2)}\n`],
])("docs/%s is generated, and `npm run generate` rewrites it", async (name, generate) => {
  await expect(generate()).toMatchFileSnapshot(join(DOCS, name));
});

test("the order file's page lists the default columns in order", () => {
  const rows = readFileSync(join(DOCS, "order-file.md"), "utf8").match(/^\| \d+-\d+ \|.*/gm);
  expect(rows.join().match(/(?<=`)[\w-]+(?=`)/g)).toEqual(DEFAULT_ORDER_COLUMNS);
});

test("every link in the docs leads to a file", () => {
  const pages = ["../README.md", ...readdirSync(DOCS).filter((name) => name.endsWith(".md"))].map((name) =>
    join(DOCS, name),
  );
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
