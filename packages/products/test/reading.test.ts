import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../src/compare.ts";
import { readProducts } from "../src/index.ts";

async function read(content, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), "cartwire-test-"));
  writeFileSync(join(folder, "f"), content);
  return readProducts(join(folder, "f"), options).finally(() => rmSync(folder, { recursive: true }));
}

async function valueIn(column, cell) {
  const { products, errors } = await read(`Handle\t${column}\npen\t${cell}\n`);
  const pen = products.get("pen");
  return errors[0]?.message ?? Object.values({ ...pen.values, ...pen.variants[0]?.values })[0];
}

test.each([
  ["SKU", '="0071"', "0071"],
  ["SKU", '=T("7.0")', "7.0"],
  ["SKU", "881.0", "881"],
  ["SKU", "12E34", "12E34"],
  ["SKU", "'0071-B", "0071-B"],
  ["Barcodes", "5901234123457,00", "5901234123457"],
  ["Barcode", "5,901,234,123,457", "5901234123457"],
  ["Title", "'=Equal", "=Equal"],
  ["Title", "'90s #1!", "'90s #1!"],
  ["Price", "R$ 1.204,50", "1204.5"],
  ["Price", "7.25\u00a0USD", "7.25"],
  ["Price", "12,– kr.", "12"],
  ["Price", ",5", "0.5"],
  ["Price", "₹1,23,456.70", "123456.7"],
  ["Price", "8.100000000000001", "8.1"],
  ["Variant Grams", "250 g", 250],
])("%s %s is read as %s", async (column, cell, value) => {
  expect(await valueIn(column, cell)).toBe(value);
});

test.each([
  ["Barcode", "5,90123e12", "rounded"],
  ["Barcodes", "59012341; 59012358", "several"],
  ["Vendor", "#BEZUG!", "spreadsheet's error"],
  ["Tags", "Err:502", "spreadsheet's error"],
  ["Title", "=VLOOKUP(A2;B:C;2)", "formula"],
  ["Title", "Pen\0", "control character"],
  ["Price", "99¢", "not an amount"],
  ["Price", "£1,250", "two ways"],
  ["Variant Grams", "2 kg", "not an amount"],
])("%s %s is refused", async (column, cell, cause) => {
  expect(await valueIn(column, cell)).toContain(cause);
});

test("a missing handle is made from the title, unless that is another product's", async () => {
  const { products, errors, ignoredColumns } = await read(
    "Handle,,Title,Price\n,x,Zoë’s Pen (2),1\nHandle,,Title,Price\nink-1,,Ink,1\n,,Ink,2\n",
  );
  expect([...products.keys()]).toEqual(["zoes-pen-2", "ink-1"]);
  expect(errors).toEqual([{ line: 5, message: "Handle is empty, and ink-1 has the same Title" }]);
  expect(ignoredColumns).toEqual(["column 2 (it has no header)"]);
});

test("a GraphQL reply is read, and a JSON number has one reading", async () => {
  const variant = { selectedOptions: [{ name: "Nib", value: "F" }], price: { amount: 1.125 }, grams: 12.345 };
  const images = { nodes: [{ url: "https://example.com/p.png", altText: "A pen" }] };
  const node = { title: "Pen", variants: { edges: [{ node: variant }] }, images };
  const reply = JSON.stringify({ data: { products: { edges: [{ node }] }, shop: {} } });
  const { products, ignoredColumns } = await read(reply, { decimal: "," });
  expect(products.get("pen")).toMatchObject({
    optionNames: ["Nib"],
    images: [{ originalSource: "https://example.com/p.png", alt: "A pen" }],
    variants: [{ options: ["F"], values: { price: "1.125", grams: 12.345 } }],
  });
  expect(ignoredColumns).toEqual(["shop"]);
});

test.each([
  ['"variants":{"price":1}', "variants must be a list"],
  ['"variants":{"nodes":[],"pageInfo":{"hasNextPage":true}}', "only its first page"],
  ['"images":[{"link":"x"}]', "an image must be"],
  ['"options":{"Nib":["F"]}', "options must be a list"],
  ['"options":[{"name":"Nib","values":["F"]}]', "no variants"],
  ['"price":[1,2]', "price must be text"],
  ['"sku":false', "sku must be text"],
  ['"price":1,"price":2', "twice"],
  ['"price":1,"Variant Price":2', "contradicts"],
])("%s is refused in JSON", async (part, cause) => {
  await expect(read(`[{"handle":"pen",${part}}]`)).rejects.toThrow(cause);
});

function inShop(values, ...sizes) {
  const variants = sizes.map((size, index) => ({
    id: `v${index}`,
    options: [size],
    values: { barcode: "00417" },
  }));
  return {
    values: { title: "Pen", ...values },
    optionNames: ["Size"],
    options: [{ name: "Size" }],
    variants,
  };
}

async function planned(content, shop) {
  return compare("pen", (await read(content)).products.get("pen"), shop, true);
}

test("what an export or a spreadsheet did to a value deletes and changes no variant", async () => {
  const file = "Handle,Option1 Value\npen,'-0.75\npen,1.5\n";
  expect((await planned(file, inShop({}, "-0.75", "+1.50"))).changes).toEqual([]);
  expect((await planned(file, inShop({}, "'-0.75", "1.5"))).changes).toEqual(["'-0.75 → -0.75"]);
  await expect(planned("Handle,Barcode\npen,417\n", inShop({}, "S"))).rejects.toThrow("without its zeros");
  await expect(planned("Title\nPEN!\n", inShop({}, "S"))).rejects.toThrow('belongs to "Pen"');
});

test.each([
  [undefined, { title: "Pen", status: "DRAFT" }, "its status is draft"],
  [inShop({ status: "DRAFT" }, "S"), {}, "its status is draft"],
  [inShop({ status: "ACTIVE" }, "S"), {}, "channels stay as they are"],
])("a product that is not to be published never goes on sale (%#)", async (shop, sent, said) => {
  const { values, notes } = await planned(
    "Handle,Title,Published on online store,Status\npen,Pen,no,active\n",
    shop,
  );
  expect([values, notes[0].message]).toEqual([sent, expect.stringContaining(said)]);
});

test("GraphQL's publishedAt and seo are read", async () => {
  const seo = { title: "Best pen", description: "It writes", score: 9 };
  const pen = { handle: "pen", title: "Pen", status: "ACTIVE", publishedAt: null, seo };
  const ink = { ...pen, handle: "ink", publishedAt: "2026-01-05T10:00:00Z", seo: null };
  const { products, ignoredColumns } = await read(JSON.stringify([pen, ink]));
  expect([...products].map(([handle, product]) => compare(handle, product, undefined, false).values)).toEqual(
    [
      { title: "Pen", status: "DRAFT", seoTitle: "Best pen", seoDescription: "It writes" },
      { title: "Pen", status: "ACTIVE" },
    ],
  );
  expect(ignoredColumns).toEqual(["seo.score"]);
  await expect(read('[{"handle":"pen","seo":"Best pen"}]')).rejects.toThrow("seo must be an object");
});

test("an option value that looks like a date gets a note, unless the shop has it", async () => {
  const dates = ["10-Aug", "Aug-10", "02. Mrz", "3-févr.", "02/03/2026", "2.3.26", "2026-08-10 00:00:00"];
  const others = ["8-10", "2/3", "32/34/36", "10-Marine", "May", "1-Feb"];
  const file = `Handle,Option1 Value,Price\n${[...dates, ...others].map((size) => `pen,${size},1\n`).join("")}`;
  const { notes } = await planned(file, inShop({}, "1-Feb"));
  expect(notes.map(({ line, message }) => [line, message])).toEqual(
    dates.map((date, index) => [index + 2, expect.stringContaining(`"${date}" looks like a date`)]),
  );
});

test("a database's NULL is a blank cell, unless it is guarded as text", async () => {
  const { products, errors } = await read(
    'Handle\tVendor\tOption1 Value\tSKU\tBarcode\npen\tNULL\tNull\tNULL\t\\N\npen\t\\N\tEins\t="NULL"\tnull\n',
  );
  const { values, variants } = products.get("pen");
  expect([errors, values, variants]).toEqual([
    [],
    {},
    [
      { line: 2, options: ["Null"], values: {} },
      { line: 3, options: ["Eins"], values: { sku: "NULL" } },
    ],
  ]);
});

test("two titles that make one handle are named, and neither is imported", async () => {
  const { products, errors } = await read("Title,Price\nC++ Book,1\nInk,2\nC# Book,3\n");
  const message = 'the Titles "C# Book" and "C++ Book" (line 2) make the same handle; add a Handle to each';
  expect([[...products.keys()], errors]).toEqual([["ink"], [{ line: 4, handle: "c-book", message }]]);
});

test("a file with two currencies gets a warning, and one currency may be written in several ways", async () => {
  const priced = (...prices) => read(`Handle\tPrice\n${prices.map((one, n) => `p${n}\t${one}\n`).join("")}`);
  const mixed = await priced("$10.00", "5", "$2", "£10.00");
  expect([mixed.products.size, mixed.warning]).toEqual([
    4,
    expect.stringContaining("$ on line 2 and £ on line 5"),
  ]);
  expect((await priced("$1", "2 USD", '="3 CAD"')).warning).toContain("USD on line 3 and CAD on line 4");
  expect((await read("Handle,Price,Cost per item\npen,€2,$1\n")).warning).toContain("mixes currencies");
  const inJson = ["EUR", "CHF"].map((currencyCode) => ({ handle: "a", price: { amount: 1, currencyCode } }));
  expect((await read(JSON.stringify(inJson))).warning).toContain("mixes currencies");
  for (const same of [
    ["$1", "US$2", "3 usd", "4"],
    ["1 kr", "2,– kr.", "DKK 3"],
  ])
    expect(await priced(...same)).toMatchObject({ products: { size: same.length }, warning: undefined });
});
