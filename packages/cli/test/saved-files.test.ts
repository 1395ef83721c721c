import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { note, report } from "@cartwire/commands/output";
import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { readDocuments } from "../src/import/read-documents.ts";
import { COLUMN_NAMES } from "../src/stores/columns.ts";
import { mergeSheet } from "../src/stores/merge-sheet.ts";
import { readSheet } from "../src/stores/read-sheet.ts";

function saved(content) {
  const folder = mkdtempSync(join(tmpdir(), "cartwire-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "f"), content);
  return join(folder, "f");
}

const FORMATS = ["General", "000000", "&quot;FR&quot;-000", "#,##0.00", "d-mmm"];
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style) => `<c s="${style}"><v>${value}</v></c>`;
const rowsOf = (...rows) => rows.map((cells) => `<row>${cells.join("")}</row>`).join("");
const HEADER = [text("domain"), text("txn_src_code")];

function workbook(...sheets) {
  const each = (list, write) => list.map(write).join("");
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${each(sheets, ({ name, state = "visible" }, n) => `<sheet name="${name}" state="${state}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(sheets, (_, n) => `<Relationship Id="r${n}" Target="s${n}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts>${each(FORMATS, (code, n) => `<numFmt numFmtId="17${n}" formatCode="${code}"/>`)}</numFmts><cellXfs>${each(FORMATS, (_, n) => `<xf numFmtId="17${n}"/>`)}</cellXfs></styleSheet>`,
  };
  for (const [n, { rows, after = "" }] of sheets.entries())
    parts[`xl/s${n}.xml`] = `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`;
  return saved(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

const texts = ({ rows }) => rows.map(({ cells }) => cells.map((cell) => cell?.text).join());

test("the visible sheet with a table is read, and all that is passed over is named", async () => {
  const stray = `<row r="1000000"><c r="XFA1000000"><v>1</v></c></row>`;
  const file = workbook(
    { name: "2019", state: "veryHidden", rows: rowsOf(HEADER, [text("old.example"), text("O")]) },
    { name: "Blank", rows: "" },
    { name: "Template", rows: rowsOf([...HEADER, text("vendor")]) },
    {
      name: "North",
      rows: rowsOf(HEADER, [text("a.example"), text("N")], [text("b.example")]) + stray,
      after: '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>',
    },
    { name: "South", rows: rowsOf(HEADER, [text("c.example"), text("S")]) },
  );
  const sheet = await readSheet(file, COLUMN_NAMES, {});
  expect(texts(sheet)).toEqual(["a.example,N", "b.example,N"]);
  expect(sheet.notes).toEqual([
    'Read the sheet "North".',
    expect.stringContaining('"2019" (hidden), "Template", "South".'),
    expect.stringContaining("XFA1000000"),
  ]);
  expect(texts(await readSheet(file, COLUMN_NAMES, { sheet: "2019" }))).toEqual(["old.example,O"]);
});

test("a number is read as the code that its cell shows", async () => {
  const rows = rowsOf(HEADER, ...[0, 1, 2, 3].map((style) => [text("a"), number(1207, style)]));
  expect(texts(await readSheet(workbook({ name: "S", rows }), COLUMN_NAMES, {}))).toEqual([
    "a,1207",
    "a,001207",
    "a,FR-1207",
    "a,1207",
  ]);
});

test("a cell whose value is lost is refused with its line", async () => {
  const cells = [
    number(45000, 4),
    number("1.2345678901234568E+17", 0),
    '<c t="e"><v>#DIV/0!</v></c>',
    "<c><f>A1</f></c>",
    text("#NV"),
  ];
  const file = workbook({
    name: "S",
    rows: rowsOf(HEADER, ...cells.map((cell) => [text("a.example"), cell])),
  });
  const { problems } = mergeSheet([], await readSheet(file, COLUMN_NAMES, {}), {});
  expect(problems.map((problem) => problem.at("f"))).toEqual(
    ["a date", "15 digits", "error", "formula", "error"].map((cause, index) =>
      expect.stringMatching(`^f:${index + 2}: txn_src_code .*${cause}`),
    ),
  );
});

test("a store sheet's guessed encoding is named", async () => {
  const file = saved(Buffer.from("domain,vendor\na.example,Zoë\n", "latin1"));
  expect((await readSheet(file, COLUMN_NAMES, {})).notes).toEqual([expect.stringContaining("Windows-1252")]);
  expect((await readSheet(file, COLUMN_NAMES, { encoding: "windows-1252" })).notes).toEqual([]);
});

test("config import undoes a guard, and leaves out a row with an error in a column that it reads", async () => {
  const file = saved('domain,txnSourceCode,remark\na.example,="007",#N/A\nb.example,#REF!,\n');
  expect(await readDocuments(file)).toMatchObject([
    { document: { txnSourceCode: "007" } },
    { cause: expect.stringContaining('txnSourceCode "#REF!"') },
  ]);
});

test("no control character reaches a terminal, and JSON still holds it", () => {
  const written = [];
  for (const stream of [process.stdout, process.stderr]) {
    const spy = vi.spyOn(stream, "write").mockImplementation((chunk) => written.push(chunk) > 0);
    onTestFinished(() => spy.mockRestore());
  }
  const value = "a\x1b[2J\x9b\x7f\rb";
  report({ json: true }, value, () => value);
  report({}, value, () => value);
  note(value);
  expect(written.join("")).not.toMatch(/[^\P{Cc}\n]/u);
  expect([written.length, JSON.parse(written[0])]).toEqual([3, value]);
});
