import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Decoder } from "../src/decode.ts";
import { doubtAbout, folderFor, InputError, splitTable } from "../src/index.ts";

/** Each value's file, or the error as a user sees it. */
async function split(content, options = {}) {
  const staging = mkdtempSync(join(tmpdir(), "cartwire-test-"));
  try {
    const { parts } = await splitTable(
      [content].flat().map((chunk) => Buffer.from(chunk)),
      { by: "BRAND", staging, ...options },
    );
    return Object.fromEntries(parts.map(({ value, staged }) => [value, readFileSync(staged, "utf8")]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.at("f");
  } finally {
    rmSync(staging, { recursive: true });
  }
}

const CLEAN = 'NAME|BRAND|NOTE\nZoë|A|5" nails\n"a|b"|B|"say ""hi"", €5"\n 007 |A|\n';
const PARTS = {
  A: '"NAME","BRAND","NOTE"\n"Zoë","A","5"" nails"\n" 007 ","A",""\n',
  B: '"NAME","BRAND","NOTE"\n"a|b","B","say ""hi"", €5"\n',
};

test.each([
  ["clean", CLEAN],
  ["with a byte-order mark", `\uFEFF${CLEAN}`],
  ["as UTF-16", iconv.encode(CLEAN, "utf-16le", { addBOM: true })],
  ["as big-endian UTF-16 without a mark", iconv.encode(CLEAN, "utf-16be")],
  ["as Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["with CR", CLEAN.replaceAll("\n", "\r")],
  ["without a final newline", CLEAN.slice(0, -1)],
  ["with an end-of-file mark", `${CLEAN}\x1a`],
  ["with blank lines", `\n${CLEAN.replaceAll("\n", "\n\n \n||\n")}`],
  ["with titles", `Customers, by brand; March\nBrand\nMade|today\n\n${CLEAN}`],
  ["with a title that names the column", `Sorted by:|Brand\n${CLEAN}`],
  ["with a report's title", `Report by|Brand|2026\n${CLEAN}`],
  ["with such a title, as wide as the table", `Key|brand|x\n||\n${CLEAN}`],
  ["with such a title, narrower than the table", `Key|brand\nMade|today\n${CLEAN}`],
  ["with spaces before its quotes", CLEAN.replace('"a|b"|B|"say', '  "a|b"| "B" | "say')],
  ["with a spreadsheet's separator line", `sep=|\n${CLEAN}`],
  ["with spaces in its header", CLEAN.replace("NAME|BRAND|", " NAME | BRAND|")],
  ["with empty columns to the right", CLEAN.replaceAll("\n", "||\n")],
  ["with its header twice", CLEAN.replace(" 007", "NAME|BRAND|NOTE\n 007")],
  ["with a bare quote in a quoted field", CLEAN.replace('5" nails', '"5" nails"')],
  ["with semicolons", CLEAN.replaceAll("|", ";").replace("a;b", "a|b")],
  ["with tabs", CLEAN.replaceAll("|", "\t").replace("a\tb", "a|b")],
])("a file %s gives the same parts", async (_, content) => {
  expect(await split(content)).toEqual(PARTS);
});

test("a value that is the column's name makes no header of its row", async () => {
  expect(Object.keys(await split("N,BRAND\n\n1,A\n2,Brand\n3,A\n"))).toEqual(["A", "Brand"]);
});

test("Western signs and accents are not taken for another code page", async () => {
  const text = "Škoda’s cœur™ „Größe“ 5 m³/h – ¿qué? L’HAŸ…";
  expect((await split(iconv.encode(`N,BRAND\n${text},A\n`, "windows-1252"))).A).toContain(text);
});

test("a spreadsheet's leftovers among the values get a warning", () => {
  expect(doubtAbout(["A", "#1", "#REF!", '="B"'])).toMatch(/formulas.*: "#REF!", "=\\"B\\""\.$/);
});

test("expected headers are matched loosely and written as configured", async () => {
  const loose = CLEAN.replace("NAME|BRAND|NOTE", "name| Brand |No te");
  expect(await split(loose, { headers: ["NAME", "BRAND", "NOTE"] })).toEqual(PARTS);
});

test("a given encoding and separator are used, and a field may start with a quoted word", async () => {
  const content = iconv.encode('BRAND~NOTE\nA~"Łódź" café\n', "windows-1250");
  expect(await split(content, { encoding: "windows-1250", separator: "~" })).toEqual({
    A: '"BRAND","NOTE"\n"A","""Łódź"" café"\n',
  });
});

const long = (count, row) => `N,BRAND\n${Array.from({ length: count }, (_, index) => row(index)).join("")}`;

test.each([
  ["a short row", 'N,BRAND\n"two\nlines",A\nx\n', "f:4: this row has 1 field, and the header has 2"],
  ["a long row", "N,BRAND\r\n1,A\r\n2,A,\r\n", "f:3: this row has 3 fields, and the header has 2"],
  ["an unclosed quote", 'N,BRAND\n1,A\n"2,A\n3,A\n', "f:3: a quote opens on this line and is never closed"],
  [
    "an unclosed quote before another",
    'N,BRAND\n"2,A\n"3",A\n',
    "f:2: a quote opens on this line and is never closed",
  ],
  ["a missing column", "N;MARK\n1;A\n", 'f:1: there is no column "BRAND"; the header has "N", "MARK"'],
  ["a doubled column", "brand,Brand\n1,A\n", 'f:1: columns 1 and 2 are both called "BRAND"'],
  ["an empty value", "N,BRAND\n1,A\n2, \n", "f:3: BRAND is empty, so the row belongs in no folder"],
  [
    "a value under no header",
    "N,BRAND,\n1,A,x\n",
    "f:2: this row has a value in a column that has no header",
  ],
  ["nothing", "\n", "f: the file is empty"],
  ["a workbook", "PK\x03\x04...", "f: it is not a text file, but a zip file or an .xlsx workbook"],
  [
    "mixed encodings",
    [long(50_000, () => "éééé,A\n"), Buffer.from("\xe9,A\n", "latin1")],
    "f:50002: this is not UTF-8, as the text before it is",
  ],
  [
    "Cyrillic in a code page",
    iconv.encode("N,BRAND\nМосква,A\n", "windows-1251"),
    "f:2: this is neither UTF-8 nor Windows-1252",
  ],
  ...[
    ["Crème", "macintosh"],
    ["Purée", "macintosh"],
    ["Mühle", "macintosh"],
    ["Käse", "cp850"],
    ["Biały", "windows-1250"],
  ].map(([word, encoding]) => [
    `${word} in ${encoding}`,
    [...iconv.encode(`N,BRAND\n${word},A\n`, encoding)].map((byte) => [byte]),
    "f:2: this is neither UTF-8 nor Windows-1252",
  ]),
  ["a header too far down", `${"note\n".repeat(51)}N,BRAND\n`, "at most 50 rows may stand above the header"],
  [
    "a value too long for a folder",
    `N,BRAND\n1,${"x".repeat(256)}\n`,
    "f:2: BRAND is too long for a folder's name",
  ],
  [
    "too many values",
    long(10_001, (index) => `1,${index}\n`),
    "f:10002: BRAND has more than 10000 different values",
  ],
  [
    "a row without end",
    ["N,BRAND\n", ...Array(200).fill("x".repeat(65_536))],
    "f:2: this row is longer than 8 MiB",
  ],
  [
    "a quote without end",
    ['N,BRAND\n"', ...Array(200).fill("x\n".repeat(32_768))],
    "f:2: a quote that opens in this row is not closed within 8 MiB",
  ],
])("%s is refused with its line and cause", async (_, content, message) => {
  expect(await split(content)).toContain(message);
});

test.each([
  ["NAME,BRAND,MORE", 'the header lacks "NOTE" and has the unexpected "MORE"'],
  ["BRAND,NAME,NOTE", 'the header must have each column once, in the order "NAME", "BRAND", "NOTE"'],
  ["Zoë,A,private", 'there is no header; expected "NAME", "BRAND", "NOTE"'],
])("the header %s is not the expected one", async (header, cause) => {
  expect(await split(`${header}\n`, { headers: ["NAME", "BRAND", "NOTE"] })).toBe(`f:1: ${cause}`);
});

test("rows of one length keep their own text, before and after a far longer one", async () => {
  const wide = "x".repeat(2 ** 20);
  const { A } = await split([long(100_000, () => "1,B\n"), `${wide},A\n2,A\n`]);
  expect(A.replace(wide, "wide")).toBe('"N","BRAND"\n"wide","A"\n"2","A"\n');
});

test("Windows-1252 that first shows far into a file is read as such", async () => {
  const { B } = await split([long(100_000, () => "1,A\n"), Buffer.from("\x80 CAF\xc9\x92S,B\n", "latin1")]);
  expect(B).toBe('"N","BRAND"\n"€ CAFÉ’S","B"\n');
});

function cutAt(bytes, cuts) {
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}

const cuts = fc.array(fc.nat(), { maxLength: 40 });

test("it agrees with csv-parse, wherever the chunks end", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'",;|\r\n\t\0 #aé€😀'), maxLength: 12 });
  const field = fc.record({ text, quoted: fc.boolean() });
  const table = fc.array(fc.tuple(field, fc.constantFrom("A", "é", 'q"', "a;b"), field), {
    minLength: 1,
    maxLength: 8,
  });
  // Past the sample that the header is looked for in, so that every cut reaches the scanner.
  const title = `${"t".repeat(256 * 1024)}\n`;

  const agrees = fc.asyncProperty(
    table,
    fc.constantFrom(...",;|\t"),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.boolean(),
    cuts,
    async (rows, delimiter, end, closed, at) => {
      const write = ({ text, quoted }) =>
        quoted || /^ *"|[\r\n]/.test(text) || text.includes(delimiter)
          ? `"${text.replaceAll('"', '""')}"`
          : text;
      const body =
        rows.map(([a, text, b]) => [a, { text }, b].map(write).join(delimiter)).join(end) +
        (closed ? end : "");
      const expected = parse(body, { delimiter, record_delimiter: end, relax_quotes: true });

      const parts = await split([
        `${title}${["X", "BRAND", "Y"].join(delimiter)}\n`,
        ...cutAt(Buffer.from(body), at),
      ]);
      const actual = Object.entries(parts).map(([value, file]) => [
        value,
        parse(file, { record_delimiter: "\n", from: 2 }),
      ]);
      const values = [...new Set(expected.map(([, value]) => value))].sort();
      expect(actual).toEqual(values.map((value) => [value, expected.filter((row) => row[1] === value)]));
    },
  );
  await fc.assert(agrees, { seed: 5, numRuns: 150 });
});

test("every encoding decodes alike, wherever the chunks end", () => {
  const encodings = fc.constantFrom("utf-8", "utf-16le", "utf-16be", "utf-32le");
  const decodes = fc.property(
    fc.string({ unit: "grapheme" }),
    encodings,
    fc.boolean(),
    cuts,
    (rest, encoding, addBOM, at) => {
      const decoder = new Decoder();
      const chunks = cutAt(iconv.encode(`id${rest}`, encoding, { addBOM }), at);
      expect(
        Buffer.concat([...chunks.map((chunk) => decoder.write(chunk)), decoder.write()]).toString(),
      ).toBe(`id${rest}`);
    },
  );
  fc.assert(decodes, { seed: 5, numRuns: 300 });
});

test("a folder is one visible path segment, from which its value can be read back", () => {
  const value = fc.string({ unit: fc.constantFrom(..."./\\%2F \0:é\u00a0"), minLength: 1 });
  const isSafe = fc.property(value, (text) => {
    expect(folderFor(text)).toMatch(/^(?![. ])[^/\\\0:]+(?<![. ])$/);
    expect(decodeURIComponent(folderFor(text))).toBe(text);
  });
  fc.assert(isSafe, { seed: 5, numRuns: 300 });
  expect(["FRAACM", "Acme France", "Köln"].map(folderFor)).toEqual(["FRAACM", "Acme France", "Köln"]);
});
