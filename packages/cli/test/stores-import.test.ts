import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { startSystem } from "@cartwire/harness/system.ts";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";

const HEADER = [
  "X-Shopify-Shop-Domain",
  "Brand-Org-Code",
  "Market code",
  "Language code",
  "vendor",
  "txn_src_code",
  "Account_Source_Code Customer data",
  "Account_Source_Code Shipping data",
];
const ROWS = [
  ["https://Acme-FR.myshopify.com", "", "", "", "Café", "", "", ""],
  ["acme-de.myshopify.com", "DEUACM", "DEU", "GER", "Acme", 4711, "DECUST", "DESHIP"],
];
const csv = (rows, separator = ",") => `${rows.map((row) => row.join(separator)).join("\r\n")}\r\n`;

async function start() {
  const system = await startSystem();
  await system.configure({});
  async function importing(content, ...args) {
    await writeFile(join(system.folder, "sheet"), content);
    return system.cli("stores", "import", "sheet", ...args);
  }
  return { ...system, importing, stores: async () => (await system.json("config", "export")).stores };
}

test("shows the changes, applies them only with --yes, and keeps what the sheet leaves out", async () => {
  const { importing, stores } = await start();
  const preview = await importing(csv([HEADER, ...ROWS]));
  expect(preview.stdout).toMatch(/update +acme-fr +vendor +Acme +Café\nadd +acme-de +domain/);
  expect(preview.stderr).toMatch(/acme-de has no webhook secret yet.*\nNothing was changed/);
  expect(await stores()).toHaveLength(1);

  await importing(csv([HEADER, ...ROWS]), "--yes");
  expect(await stores()).toMatchObject([
    {
      id: "acme-de",
      brandOrgCode: "DEUACM",
      txnSourceCode: "4711",
      customerAccountSource: "DECUST",
      shippingAccountSource: "DESHIP",
    },
    { id: "acme-fr", vendor: "Café", marketCode: "FRA", orderFilePrefix: "ACME-FR" },
  ]);
  expect((await importing(csv([HEADER, ...ROWS]))).stdout).toBe("Nothing to change.\n");
});

test("a workbook, a spreadsheet's CSV and our own column names give the same changes", async () => {
  const { importing } = await start();
  const changes = async (content) => JSON.parse((await importing(content, "--json")).stdout);
  const clean = await changes(csv([HEADER, ...ROWS]));
  expect(clean).toHaveLength(11);

  const titled = [["Store mapping"], [], HEADER.map((name) => ` ${name.toUpperCase()}`), ...ROWS, []];
  const cells = (rows) => rows.map((row) => row.map((value) => (value === "" ? null : { value })));
  const workbook = await writeWorkbook([
    { sheet: "Notes", data: cells([["vendor"]]) },
    { sheet: "URL Mapping", data: cells(titled) },
  ]).toBuffer();
  const ours = [
    "domain",
    "brandOrgCode",
    "marketCode",
    "languageCode",
    "vendor",
    "txnSourceCode",
    "Account_Source_Code",
    "Account_Source_Code",
  ];
  for (const content of [
    workbook,
    Buffer.from(csv(titled, ";"), "latin1"),
    Buffer.from(`\uFEFF${csv([ours, ...ROWS], "\t")}`, "utf16le"),
  ]) {
    expect(await changes(content)).toEqual(clean);
  }
});

test("every faulty row is named with its line, and nothing is applied", async () => {
  const { importing, stores } = await start();
  const row = (domain, brand) => [domain, brand, ...ROWS[1].slice(2)];
  const { code, stderr } = await importing(
    csv([HEADER, ROWS[1], ROWS[1], row("", "B"), row("b.example", ""), row("c.example", "../x")]),
    "--yes",
  );
  expect([code, stderr.split("\n")]).toEqual([
    1,
    [
      "sheet:3: acme-de.myshopify.com is on line 2 too",
      "sheet:4: the shop domain is empty",
      "sheet:5: a new store needs a value for Brand-Org-Code",
      "sheet:6: Brand-Org-Code: must be letters, digits, _, . or -, at most 128",
      "4 problems. Nothing was changed.",
      "",
    ],
  ]);
  expect(await stores()).toHaveLength(1);
  expect((await importing("a,b\n1,2\n")).stderr).toBe(
    "sheet:1: there is no column X-Shopify-Shop-Domain or domain\n",
  );
  expect((await importing("PK\x03\x04broken")).stderr).toContain(
    "sheet: it cannot be read as an .xlsx workbook",
  );
});
