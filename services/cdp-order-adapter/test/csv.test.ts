import { Order } from "@cartwire/contracts";
import { DEFAULT_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { addMoney, Mapper, packPayload } from "@cartwire/mapping";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { guardFormula } from "../src/csv/guard-formula.ts";
import { orderCsv } from "../src/csv/order-rows.ts";
import { allLines } from "../src/stage/lines.ts";

const store = {
  brandOrgCode: "FRAACM",
  customerIdInfix: "SHPF",
  marketCode: "FRA",
  languageCode: "FRE",
  vendor: "Acme",
  txnSourceCode: "T",
  customerAccountSource: "C",
  shippingAccountSource: "S",
};

const mapper = new Mapper(new URL("../../../packages/cli/dist/", import.meta.url));
afterAll(() => mapper.close());

/** A string that starts with # stands for a bare number. */
async function read(fields, columns, guardFormulas = true) {
  const sent = { id: 1, created_at: "2026-03-02T00:00:00Z", line_items: [], ...fields };
  const entity = Order.parse(sent);
  const head = {
    store: "acme",
    event: "order.created",
    payload: packPayload(JSON.stringify(sent).replace(/"#([\d.]+)"/g, "$1")),
  };
  const csv = orderCsv({ columns, guardFormulas }, store, mapper);
  const rows = await csv.rows({ head, entity }, allLines(entity).numbered);
  return parse(Buffer.from(csv.header + rows.join("")), { record_delimiter: "\r\n" });
}

const awkward = fc.string({
  unit: fc.oneof(fc.constantFrom(...`",\r\n\t=+-@' 1`), fc.string({ unit: "grapheme", maxLength: 1 })),
});

test("any text comes back from an independent CSV reader as it went in", async () => {
  const roundTrip = fc.asyncProperty(
    awkward,
    fc.array(awkward, { minLength: 1, maxLength: 4 }),
    async (note, titles) => {
      const rows = await read(
        { note, line_items: titles.map((title) => ({ title })) },
        ["note", "line_items-title"],
        false,
      );
      expect(rows.slice(1)).toEqual(titles.map((title) => [note, title]));
    },
  );
  await fc.assert(roundTrip, { seed: 1, numRuns: 300 });
});

test("the guard adds one apostrophe at most, and leaves no way to start a formula", async () => {
  const guarded = fc.asyncProperty(awkward, async (note) => {
    const [, [cell]] = await read({ note }, ["note"]);
    expect([note, `'${note}`]).toContain(cell);
    expect(cell).not.toMatch(/^[=@\t\r]|^[+-].*[=@']/);
  });
  await fc.assert(guarded, { seed: 1, numRuns: 500 });
});

test.each(["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t1", "\rx", " =1", "＝1", "+1+cmd|' /C calc'!A0", "-A1"])(
  "guards %j",
  (text) => {
    expect(guardFormula(text)).toBe(`'${text}`);
  },
);

test.each(["-5", "-12.50", "+33612345678", "+1 (555) 010-0199", "+44 20 7946 0000 ext. 12", "-", "a=b", ""])(
  "leaves %j",
  (text) => {
    expect(guardFormula(text)).toBe(text);
  },
);

test("a line's allocated discount adds up its shares, and is its own discount where a shop allocates none", async () => {
  const line_items = [
    { id: 1, total_discount: "0.00", discount_allocations: [{ amount: "0.10" }, { amount: "0.20" }] },
    { id: 2, total_discount: "1.00", discount_allocations: [{ amount: "1.00" }, { amount: "2.50" }] },
    { id: 3, total_discount: "0.00", discount_allocations: [] },
    { id: 4, total_discount: "4.00" },
  ];
  const [, ...rows] = await read({ line_items }, ["line_items-allocated_discount"]);
  expect(rows.flat()).toEqual(["0.30", "3.50", "0.00", "4.00"]);
});

test("several discount codes share a cell, and several shipping prices are added exactly", async () => {
  const fields = {
    discount_codes: [{ code: "A" }, { code: "B" }],
    shipping_lines: [{ price: "0.10" }, { price: "0.20" }, { price: null }],
  };
  expect((await read(fields, ["discount_codes-code", "shipping_lines-price"]))[1]).toEqual(["A; B", "0.30"]);
  expect([addMoney(["-0.5", "0.25"]), addMoney(["9007199254740993", "1"]), addMoney(["1", "free"])]).toEqual([
    "-0.25",
    "9007199254740994",
    undefined,
  ]);
});

test("a guest without addresses or lines is one row, with the market as its country", async () => {
  const [headers, ...rows] = await read({ customer: null }, [...DEFAULT_ORDER_COLUMNS]);
  expect(rows).toHaveLength(1);
  expect(Object.fromEntries(headers.map((header, index) => [header, rows[0][index]]))).toMatchObject({
    "customer-id": "",
    "billing_address-country_code": "FRA",
    "shipping_address-country": "FRA",
    "line_items-line_number": "",
  });
});

test("columns can be renamed or left empty, and lines that share an id stay apart", async () => {
  const columns = [{ name: "No", from: "line_items-line_number" }, { name: "spare" }, "line_items-sku"];
  expect(
    await read({ line_items: [{ id: 1, sku: "a" }, { id: 1, sku: "b" }, { sku: "c" }] }, columns),
  ).toEqual([
    ["No", "spare", "line_items-sku"],
    ["1", "", "a"],
    ["2", "", "b"],
    ["3", "", "c"],
  ]);
});

test.each([
  ["payment_gateway_names", "card; gift_card"],
  ["refunds-id", "820982911946154509; 7"],
  ["refunds-transactions-amount", "10.30"],
  ["refunds-created_at", "2026-03-02T23:30:00; 2026-03-03T09:00:00"],
  ["shipping_lines-discounted_price", "12.00"],
  ["total_outstanding", "1.10"],
  ["note_attributes", '{"name":"gift","value":"yes"}'],
  ["customer-tags", "'=vip"],
  ["constructor-name", ""],
  ["note_attributes[name = 'gift'].value", "yes"],
  ["refunds.id", "820982911946154509; 7"],
  ["$count(shipping_lines) & ' for ' & $store", "1 for acme"],
  ["$canonical.created_at", "2026-03-02T00:00:00.000Z"],
])("the column %s is %j", async (column, cell) => {
  const payload = {
    payment_gateway_names: ["card", "gift_card"],
    total_outstanding: "#1.10",
    customer: { id: 7, tags: "=vip" },
    note_attributes: [{ name: "gift", value: "yes" }],
    shipping_lines: [
      { discounted_price: "5.00", is_removed: true },
      { discounted_price: "12.00", is_removed: false },
    ],
    refunds: [
      {
        id: "#820982911946154509",
        created_at: "2026-03-03T00:30:00+01:00",
        transactions: [{ amount: "0.10" }, { amount: "0.20" }],
      },
      { id: 7, created_at: "2026-03-03T10:00:00+01:00", transactions: [{ amount: "10.00" }] },
    ],
  };
  expect(await read(payload, [column])).toEqual([[column], [cell]]);
});

test("a path below line_items, and $line, are about the row's own line", async () => {
  const line_items = [
    {
      id: 1,
      tax_lines: [{ price: "1.10" }, { price: "2.20" }],
      properties: [{ name: "Engraving", value: "A" }],
    },
    { id: 2, tax_lines: [] },
  ];
  const columns = [
    "line_items-tax_lines-price",
    { name: "text", from: "$line.properties[name='Engraving'].value" },
  ];
  expect((await read({ line_items }, columns)).slice(1)).toEqual([
    ["3.30", "A"],
    ["", ""],
  ]);
});
