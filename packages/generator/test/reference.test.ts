import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { openApiDocument } from "@cartwire/contracts";
import { DEFAULT_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { ENDPOINTS } from "@cartwire/operations";
import { expect, test } from "vitest";
import { configSchema, configurationPage, referencePage, runbookPage } from "./pages.ts";

const DOCS = fileURLToPath(new URL("../../../docs", import.meta.url));

const PAGES = readdirSync(DOCS, { recursive: true }).filter((name) => name.endsWith(".md"));

/** A description in the source links to a page by its name alone, wherever the page is filed. */
function withPaths(page, text) {
  return text.replace(/(?<=\]\()[\w.-]+\.(md|json)(?=[)#])/g, (name) =>
    relative(dirname(page), PAGES.find((one) => basename(one) === name) ?? name),
  );
}

test.each([
  ["reference/configuration.md", configurationPage],
  ["config.schema.json", configSchema],
  ["reference/reference.md", referencePage],
  ["guides/runbook.md", runbookPage],
  ["openapi.json", () => `${JSON.stringify(openApiDocument(ENDPOINTS), null, 2)}\n`],
])("docs/%s is generated, and `npm run generate` rewrites it", async (name, generate) => {
  await expect(name.endsWith(".md") ? withPaths(name, generate()) : generate()).toMatchFileSnapshot(
    join(DOCS, name),
  );
});

test("the order file's page lists the default columns in order", () => {
  const rows = readFileSync(join(DOCS, "concepts/order-file.md"), "utf8").match(/^\| \d+-\d+ \|.*/gm);
  expect(rows.join().match(/(?<=`)[\w-]+(?=`)/g)).toEqual(DEFAULT_ORDER_COLUMNS);
});

const anchorsOf = (file) =>
  readFileSync(file, "utf8")
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

test("every link in the docs leads to a file, and to a heading that it has", () => {
  const links = ["../README.md", "../services/s3-archive/README.md", ...PAGES].flatMap((page) =>
    [...readFileSync(join(DOCS, page), "utf8").matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)].map(
      ([link, target, anchor]) => ({
        page,
        link,
        anchor,
        file: join(DOCS, dirname(page), target || basename(page)),
      }),
    ),
  );
  expect(links.length).toBeGreaterThan(10);
  const broken = links.filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});
