import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { launch } from "@cartwire/harness/command.ts";
import { gate, range } from "@cartwire/harness/fixtures.ts";
import { PRODUCTS_CSV, startProductSystem } from "@cartwire/harness/products.ts";
import { expect, test } from "vitest";

test("a file is imported and mailed about, and a second run sends nothing, however the file was saved", async () => {
  const { run, shop, variants, start, mails } = await startProductSystem();
  await start(["notifier"]);
  expect(await run(PRODUCTS_CSV, "--dry-run")).toMatchObject({
    code: 0,
    created: 2,
    stderr: expect.stringMatching(/Gift Card, Variant Inventory Qty \(it needs --location/),
  });
  expect(shop.uploads.size).toBe(0);
  expect(await run(PRODUCTS_CSV, "--location", "5")).toMatchObject({ code: 0, created: 2 });
  expect([variants("tea"), variants("mug")]).toEqual([
    ["S T-S 4.50", "L T-L 1204.00"],
    ["Default Title M-1 9.00"],
  ]);
  expect(shop.catalogue.get("tea")).toMatchObject({
    title: "Thé vert",
    tags: ["a", "b"],
    files: [{}, {}],
    variants: [{ barcode: "00123", stock: { "gid://shopify/Location/5": 3 } }, { taxable: false }],
  });
  await expect.poll(() => mails("Products were imported")[0]?.text).toContain("created: 2");

  const json =
    '{"products":[{"handle":"tea","title":"Thé vert","tags":["a","b"],"options":["Size"],"variants":[{"option1":"S","price":4.50},{"option1":"L","price":1204}]}]}';
  const german = "Preisliste\r\nURL handle;SKU;Price\r\nTEA;T-S;4,5\r\ntea;T-L;1.204,00\r\n";
  for (const same of [
    PRODUCTS_CSV,
    Buffer.from(PRODUCTS_CSV.replaceAll("\n", "\r\n"), "latin1"),
    Buffer.from(`\ufeff${json}`, "utf16le"),
    german,
  ])
    expect(await run(same, "--location", "5")).toMatchObject({ code: 0, created: 0, updated: 0 });
  expect([shop.uploads.size, shop.complaints]).toEqual([1, []]);
});

test("only the difference is sent, a renamed variant stays itself, and deleting needs --allow-delete", async () => {
  const { run, shop, variants } = await startProductSystem();
  await run(PRODUCTS_CSV);
  const { id } = shop.catalogue.get("tea").variants[0];
  const file =
    "Handle,Option1 Value,Variant SKU,Variant Price,Variant Compare At Price\ntea,Small,T-S,3.00,\nmug,,M-1,9.00,\n";
  expect((await run(file, "--dry-run", "--allow-delete")).changes).toEqual([
    {
      handle: "tea",
      line: 2,
      changes: [
        "S → Small",
        "Small: Variant Price: 4.5 → 3",
        "Small: Variant Compare At Price: 5 → none",
        "L: deleted",
      ],
    },
  ]);
  expect(await run(file)).toMatchObject({ updated: 1, unchanged: 1, keptVariants: 1 });
  expect([
    variants("tea"),
    shop.catalogue.get("tea").variants[0].id,
    shop.catalogue.get("tea").title,
  ]).toEqual([["Small T-S 3.00", "L T-L 1204.00"], id, "Thé vert"]);
  expect([...shop.uploads.values()][1]).not.toMatch(/mug|Thé|T-L/);

  expect(await run(`${file},L,T-L,1,\n`, "--allow-delete")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("erp:4: Handle is empty, so"),
  });
  await run(file, "--allow-delete");
  expect(variants("tea")).toEqual(["Small T-S 3.00"]);
});

test("each fault is named by its line, and holds back only its own product", async () => {
  const { run, shop } = await startProductSystem();
  const rows = [
    "good,G,Size,S,1,",
    "a,A,Size,S,1,",
    "a,,,L,1.234,",
    "b,B,Size,S,1,4.00638E+12",
    "c,,Size,S,1,",
    "d,D,Size,S,1,",
    "d,,,S,2,",
    "e,E,Size,S,1,",
    "e,,,L,1000000000000000000,",
  ];
  const { code, created, errors, stderr } = await run(
    `Handle,Title,Option1 Name,Option1 Value,Variant Price,Variant Barcode\n${rows.join("\n")}\n`,
  );
  expect([code, created, [...shop.catalogue.keys()]]).toEqual([1, 1, ["good"]]);
  const expected = [
    [4, "two ways"],
    [5, "rounded by a spreadsheet"],
    [6, "needs a Title"],
    [8, "twice"],
    [10, "Price is too large"],
  ];
  expect(errors).toMatchObject(
    expected.map(([line, text]) => ({ line, message: expect.stringContaining(text) })),
  );
  expect(stderr).toContain('erp:4: a: Variant Price "1.234"');
  expect((await run('[{"handle":"a",\n"title":}]')).stderr).toContain("erp:2: it is not valid JSON");
  expect((await run("Name,Price\nx,1\n")).stderr).toContain("no column Handle");
});

test("after a SIGKILL between chunks, a rerun sends just the rest", async () => {
  const { run, shop, env, folder } = await startProductSystem({ CARTWIRE_LEASE_MS: "3000" });
  const file = `Handle,Title,Variant Price\n${range(60)
    .map((n) => `p${n},P${n},${n}`)
    .join("\n")}\n`;
  await writeFile(join(folder, "first"), file);
  const second = gate();
  shop.fault = ({ text }) =>
    shop.uploads.size === 2 && text.includes("BulkStatus") ? second.open() : undefined;
  const command = launch(["shopify", "products", "import", "first", "--chunk-mb", "0.004"], env, folder);
  await second.opened.then(() => command.kill("SIGKILL"));
  const done = shop.catalogue.size;
  expect(done).toBeLessThan(60);
  expect(await run(file)).toMatchObject({ code: 0, unchanged: done, created: 60 - done });
  expect(Math.max(...[...shop.uploads.values()].slice(0, 2).map(({ length }) => length))).toBeLessThan(
    0.004 * 2 ** 20,
  );
});

test("a catalogue that comes short of its count stops the import", async () => {
  const { run, shop } = await startProductSystem();
  await run(PRODUCTS_CSV);
  shop.fault = ({ path }) => void (path.startsWith("/bulk") && shop.bulkResults.at(-1).lines.pop());
  expect(await run(PRODUCTS_CSV)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Shopify counted"),
  });
  expect(shop.uploads.size).toBe(1);
});

test("a price list keeps the shop's order and links, and says what stock it could not set", async () => {
  const { run, shop, variants } = await startProductSystem();
  await run(
    "Handle,Title,Option1 Name,Option1 Value,SKU,Price\nhat,Hat,Color,Red,R,1\nhat,,,Sky Blue,B,1\nhat,,,Tan,T,1\ncup,Cup,Size,S,S,1\ncup,,,M,M,1\ncup,,,L,L,1\n",
  );
  const [color] = shop.catalogue.get("hat").productOptions;
  color.linkedMetafield = { namespace: "shopify", key: "color-pattern" };
  for (const value of color.values) value.linkedMetafieldValue = `gid://shopify/Metaobject/${value.name}`;
  shop.catalogue.get("cup").productOptions[0].values.reverse();
  shop.catalogue.get("cup").variants[1].stock["gid://shopify/Location/5"] = 1;

  const list =
    "Handle,Option1 Value,Price,Inventory quantity\nhat,sky-blue,2,\ncup,XL,4,9\ncup,L,3,7\ncup,M,2,8\n";
  const { errors, stderr } = await run(list, "--location", "5");
  expect.soft(errors).toEqual([]);
  expect.soft(variants("hat")).toEqual(["Red R 1.00", "Sky Blue B 2.00", "Tan T 1.00"]);
  expect
    .soft(shop.catalogue.get("hat").productOptions[0].linkedMetafield)
    .toMatchObject({ key: "color-pattern" });
  const cup = shop.catalogue.get("cup");
  expect.soft(variants("cup")).toEqual(["S S 1.00", "M M 2.00", "L L 3.00", "XL null 4.00"]);
  expect.soft(cup.productOptions[0].values.map(({ name }) => name)).toEqual(["L", "M", "S", "XL"]);
  expect.soft(cup.variants.map(({ stock }) => Object.values(stock))).toEqual([[], [8], [], [9]]);
  expect(stderr).toContain("erp:4: cup: L is not stocked at this location");

  const again = await run(`${list}hat,Pink,2,\n`, "--location", "5");
  expect(again).toMatchObject({
    unchanged: 1,
    errors: [
      {
        line: 6,
        message: expect.stringContaining('Color is linked to a metafield, and has no value "Pink"'),
      },
    ],
  });
  expect(shop.complaints).toEqual([]);
});
