import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  Checkout,
  compiled,
  decodeFrame,
  decodeGroup,
  encodeFrame,
  encodeGroup,
  USES_BEFORE_COMPILING,
} from "@cartwire/contracts";
import { readProducts } from "@cartwire/products";
import { checkWebhook, decodeWebhook, parseJson } from "@cartwire/providers";
import { sampleCheckout, sampleCustomer, sampleOrder } from "@cartwire/sandbox";
import { InputError, readRecords } from "@cartwire/tables";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { z } from "zod";
import { CustomerPayload } from "../../providers/src/senders/shopify/customer-payloads.ts";
import { OrderPayload } from "../../providers/src/senders/shopify/order-payload.ts";
import { splitLines } from "../../shopify/src/admin/spool.ts";

// `FUZZ_RUNS=100000 FUZZ_SEED=2` looks further.
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

const folder = mkdtempSync(join(tmpdir(), "cartwire-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SYNTAX = [...'",;|\t\r\n\0\\{}[]:-.e0 é\uFEFF', '""', "\\u0000", "\\ud800", "null", "1e999"];
const splinter = fc.oneof(
  fc.constantFrom(...SYNTAX).map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 3 }),
);

/** A good input with a few bytes put in, cut out or overwritten, which gets further into a parser than noise does. */
const damaged = (...inputs) =>
  fc
    .tuple(
      fc.constantFrom(...inputs.map((input) => Buffer.from(input))),
      fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(3), splinter), { maxLength: 4 }),
    )
    .map(([input, edits]) =>
      edits.reduce((bytes, [place, cut, put]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]);
      }, input),
    );

const key = fc.constantFrom("a", "id", "name", "src", "__proto__", "constructor", "toString");
const { anyJson } = fc.letrec((tie) => ({
  anyJson: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("null", "true", "0", "-1.50", "1e400", "820982911946154508", '""', '"x"', '"\\ud800"'),
    fc.array(tie("anyJson"), { maxLength: 2 }).map((items) => `[${items}]`),
    fc
      .array(fc.tuple(key, tie("anyJson")), { maxLength: 2 })
      .map((entries) => `{${entries.map(([name, value]) => `"${name}":${value}`)}}`),
  ),
}));

/** Still JSON, but with one value, anywhere, of the wrong kind. */
const misshapen = (sample) =>
  fc.tuple(fc.noBias(fc.nat()), anyJson).map(([place, json]) => {
    let values = 0;
    JSON.stringify(sample, (_, value) => (++values ? value : value));
    let left = place % values;
    const marked = JSON.stringify(sample, (_, value) => (left-- === 0 ? "HERE" : value));
    return Buffer.from(marked.replace('"HERE"', json));
  });

const inChunks = (bytes, size) =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );

function refusal(error) {
  if (!(error instanceof InputError)) throw error;
  return { refused: error.at("f") };
}

test("a damaged table is refused or read at the header's width, wherever its chunks end", async () => {
  const table = 'Report\nNAME;BRAND;NOTE\r\nZoë;A;"two\nlines"\r\n"a;b";B;"say ""hi"""\r\n';
  const read = (chunks) => readRecords(chunks, { names: ["BRAND"] }).catch(refusal);
  const inputs = fc.oneof(damaged(table, Buffer.from(`\uFEFF${table}`, "utf16le")), splinter);
  await fc.assert(
    fc.asyncProperty(inputs, fc.integer({ min: 1, max: 40 }), async (input, size) => {
      const whole = await read([Buffer.from(input)]);
      for (const { cells } of whole.rows ?? []) expect(cells).toHaveLength(whole.names.length);
      expect(await read(inChunks(Buffer.from(input), size))).toEqual(whole);
    }),
    RUNS,
  );
});

async function productsIn(content, options = {}) {
  writeFileSync(join(folder, "products"), content);
  return readProducts(join(folder, "products"), options).catch(refusal);
}

test("a damaged product file is refused, or gives plain prices and names", async () => {
  const product = {
    handle: "cap",
    tags: ["red", "wool"],
    options: [{ name: "Size" }],
    images: [{ src: "https://example.com/cap.png" }],
    variants: [{ option1: "S", price: 12.5, grams: 80 }],
  };
  const csv = 'Handle,Option1 Name,Option1 Value,Variant Price,Variant Grams\ncap,Size,S,"1,250.00",80\n';
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(damaged(csv, JSON.stringify([product])), misshapen([product])),
      async (input) => {
        const { products = new Map() } = await productsIn(input);
        for (const { variants, optionNames } of products.values()) {
          for (const { values } of variants) expect(values.price ?? "0").toMatch(/^\d+(\.\d*[1-9])?$/);
          for (const name of optionNames) expect(name).not.toMatch(/undefined|\[object/);
        }
      },
    ),
    RUNS,
  );
});

test("a price is read exactly in any country's writing", async () => {
  const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH");
  await fc.assert(
    fc.asyncProperty(fc.bigInt(0n, 10n ** 18n), locale, async (cents, country) => {
      const exact = `${cents / 100n}.${String(cents % 100n).padStart(2, "0")}`;
      const written = new Intl.NumberFormat(country, { minimumFractionDigits: 2 }).format(exact);
      const { products } = await productsIn(`Handle\tPrice\ncap\t${written}\n`);
      expect(products.get("cap").variants[0].values.price).toBe(exact.replace(/\.00$|0$/, ""));
    }),
    RUNS,
  );
});

test("the exact JSON reader takes what JSON.parse takes, and differs only in numbers", () => {
  const own = (value) =>
    typeof value === "object" && value !== null
      ? [Object.getPrototypeOf(value), ...Object.entries(value).map(([name, item]) => [name, own(item)])]
      : /^-?\d[\d.eE+-]*$/.test(value)
        ? Number(value)
        : value;
  const inputs = fc.oneof(
    anyJson.map((json) => Buffer.from(json)),
    damaged('{"a":[1.10,-2e3,true,null],"b":{"c":"é\\n\\u00e9"}}'),
  );
  fc.assert(
    fc.property(inputs, (bytes) => {
      const [exact, rounded] = [parseJson(bytes, "exact"), parseJson(bytes, "rounded")];
      expect([exact.ok, own(exact.value)]).toEqual([rounded.ok, own(rounded.value)]);
    }),
    RUNS,
  );
});

test.each([
  ["orders/create", sampleOrder(1)],
  ["customers/update", sampleCustomer(1)],
])("the gateway takes a damaged %s just when the router can decode it", (topic, sample) => {
  fc.assert(
    fc.property(fc.oneof(misshapen(sample), damaged(JSON.stringify(sample))), (body) => {
      expect(decodeWebhook(topic, body).ok).toBe(checkWebhook(topic, body, false).ok);
    }),
    RUNS,
  );
});

test("a frame gives back any head and any bytes", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.uint8Array(), (text, body) => {
      const head = { text: `\n${text}` };
      const frame = decodeFrame(z.object({ text: z.string() }), encodeFrame(head, body));
      expect(frame).toEqual({ head, body: Buffer.from(body) });
    }),
    RUNS,
  );
});

test("a group gives back its entries, and one that is cut short is refused", () => {
  const data = fc.uint8Array({ minLength: 1 }).map((bytes) => Buffer.from(bytes));
  const entry = fc.record({ subject: fc.string(), id: fc.string(), data }, { noNullPrototype: true });
  fc.assert(
    fc.property(fc.array(entry, { minLength: 1 }), fc.nat(), (entries, cut) => {
      const group = encodeGroup(entries);
      expect(decodeGroup(group)).toEqual(entries);
      expect(() => decodeGroup(group.subarray(0, cut % group.length))).toThrow();
    }),
    RUNS,
  );
});

test("JSONL is split at newlines only, wherever its chunks end", async () => {
  const rows = fc.array(fc.string({ unit: fc.constantFrom(..."\n\r\u2028é😀x") }).map((text) => ({ text })));
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom("\n", "\r\n", "\n\n"), fc.nat(20), async (sent, end, size) => {
      const read = [];
      const bytes = Buffer.from(sent.map((row) => JSON.stringify(row)).join(end));
      for await (const line of splitLines(inChunks(bytes, size + 1))) read.push(JSON.parse(line));
      expect(read).toEqual(sent);
    }),
    RUNS,
  );
});

// A version's digest is taken over the entity's JSON, so even the order of the keys must be the same.
test.each([
  ["order", OrderPayload, sampleOrder(1)],
  ["customer", CustomerPayload, sampleCustomer(1)],
  ["checkout", Checkout, sampleCheckout(1)],
])("a compiled schema reads any %s exactly as the plain one does", (_, plain, sample) => {
  for (let use = 0; use < USES_BEFORE_COMPILING; use++) compiled(plain);
  expect(compiled(plain)).not.toBe(plain);
  const reading = (schema, value) => {
    const { data, error } = schema.safeParse(structuredClone(value));
    return JSON.stringify([data, error?.issues], (_, field) => (field === undefined ? "(undefined)" : field));
  };
  const reordered = fc.shuffledSubarray(Object.entries(sample)).map((some) => Object.fromEntries(some));
  const inputs = fc.oneof(
    misshapen(sample),
    reordered.map((some) => Buffer.from(JSON.stringify({ id: 1, ...some }))),
  );
  fc.assert(
    fc.property(inputs, fc.constantFrom("exact", "rounded"), (bytes, numbers) => {
      const { value } = parseJson(bytes, numbers);
      expect(reading(compiled(plain), value)).toBe(reading(plain, value));
    }),
    RUNS,
  );
});
