import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { program } from "@cartwire/cli";
import { Config, itemOf, openApiDocument, Settings, shapeOf, variantsOf } from "@cartwire/contracts";
import { DEFAULT_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { ENDPOINTS } from "@cartwire/operations";
import { expect, test } from "vitest";
import {
  commandsOf,
  configSchema,
  configurationPage,
  descriptionOf,
  referencePage,
  runbookPage,
} from "./pages.ts";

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

/** The description of each key below a shape, and of each type of destination. */
function described(shape, path) {
  return variantsOf(itemOf(shape) ?? shape).flatMap((variant) =>
    Object.entries(variant.properties ?? {}).flatMap(([key, field]) =>
      key === "type" && field.const
        ? [[`${path}.${field.const}`, variant.description]]
        : [[`${path}.${key}`, descriptionOf(field)], ...described(field, `${path}.${key}`)],
    ),
  );
}

/** Grammar is beyond a test. This holds the form, and a length that no bare label such as "The bucket." has. */
const looksLikeSentence = (text = "") =>
  /^[A-Z`].*\.$/.test(text) && text.split(/\.(?: |$)/)[0].split(" ").length >= 4;

test("every key, setting, command and option is described in a sentence", () => {
  const commands = commandsOf(program()).flatMap(({ command, path }) => [
    [path.join(" "), command.description()],
    ...command.options.map(({ long, description }) => [[...path, long].join(" "), description]),
  ]);
  const all = [...described(shapeOf(Config), "file"), ...described(shapeOf(Settings), "env"), ...commands];
  expect(all.map(([name]) => name)).toEqual(
    expect.arrayContaining(["file.destinations.sftp.algorithms.kex", "env.NATS_URL", "export run --store"]),
  );
  expect(all.filter(([, text]) => !looksLikeSentence(text))).toEqual([]);
});

test("the index of the docs lists every page", () => {
  const index = readFileSync(join(DOCS, "README.md"), "utf8");
  expect(PAGES.filter((name) => name !== "README.md" && !index.includes(`](${name})`))).toEqual([]);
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
