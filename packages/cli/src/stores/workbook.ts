import { posix } from "node:path";
import { MEBIBYTE } from "@cartwire/contracts";
import { decodeText, InputError } from "@cartwire/tables";
import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { type Cell, numberCell } from "./number-cell.ts";

const MAX_UNPACKED_BYTES = 64 * MEBIBYTE;

/** Only the cells that hold something are kept, so one far from the others costs no more than they do. */
export interface Row {
  line: number;
  isHidden: boolean;
  /** By column, from 0. */
  cells: Map<number, Cell>;
}

export interface Worksheet {
  name: string;
  isHidden: boolean;
  rows: Row[];
  /** The first cell and the last line of each merged range. */
  merges: { column: number; line: number; lastLine: number }[];
}

type Attributes = Partial<Record<string, string>>;
/** Called when an element ends, by its name or by `parent/name`. */
type Handlers = Record<string, (attributes: Attributes, text: string) => void>;

function walk(part: Uint8Array | undefined, handlers: Handlers): void {
  if (!part) return;
  const parser = new SaxesParser();
  const open: { name: string; attributes: Attributes }[] = [];
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ name: name.slice(name.indexOf(":") + 1), attributes });
    text = "";
  });
  for (const event of ["text", "cdata"] as const)
    parser.on(event, (more) => {
      text += more;
    });
  parser.on("closetag", () => {
    const { name, attributes } = open.pop() as (typeof open)[number];
    const parent = open.at(-1);
    (handlers[`${parent?.name}/${name}`] ?? handlers[name])?.(attributes, text);
  });
  parser.write(decodeText(Buffer.from(part)).text).close();
}

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))).trim();
}

function sharedTexts(part: Uint8Array | undefined): string[] {
  const texts: string[] = [];
  let runs = "";
  const addRun = (_: Attributes, text: string): void => {
    runs += text;
  };
  walk(part, {
    "si/t": addRun,
    "r/t": addRun,
    si() {
      texts.push(runs);
      runs = "";
    },
  });
  return texts;
}

/** Each style's number format: its code, or the number of a built-in one. */
function numberFormats(part: Uint8Array | undefined): (string | number)[] {
  const [codes, ids]: [Map<unknown, string | undefined>, unknown[]] = [new Map(), []];
  walk(part, {
    "numFmts/numFmt": ({ numFmtId, formatCode }) => codes.set(numFmtId, formatCode),
    "cellXfs/xf": ({ numFmtId }) => ids.push(numFmtId),
  });
  return ids.map((id) => codes.get(id) ?? Number(id ?? 0));
}

function columnOf(reference: string): number {
  return (
    [...reference.replace(/[^A-Z]/g, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1
  );
}

export function columnName(column: number): string {
  return (
    (column < 26 ? "" : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

function readCells(
  part: Uint8Array | undefined,
  texts: string[],
  formats: (string | number)[],
): Pick<Worksheet, "rows" | "merges"> {
  const sheet: Pick<Worksheet, "rows" | "merges"> = { rows: [], merges: [] };
  let cells = new Map<number, Cell>();
  let [line, column] = [0, -1];
  let value: string | undefined;
  let hasFormula = false;

  function cellOf({ t: type = "n", s: style = "0" }: Attributes): Cell {
    if (hasFormula && (value === undefined || (!value && type === "n")))
      return { text: "=…", fault: "is a formula without a result; open the workbook and save it" };
    if (!value) return { text: "" };
    if (type === "n") return numberCell(value.trim(), formats[Number(style)] ?? 0);
    if (type === "d") return numberCell(value, 14);
    if (type === "e") return { text: value, fault: "is a spreadsheet's error, not a value" };
    if (type === "b") return { text: String(value === "1") };
    return { text: unescaped(type === "s" ? (texts[Number(value)] ?? "") : value) };
  }
  const addText = (_: Attributes, text: string): void => {
    value = (value ?? "") + text;
  };

  walk(part, {
    "c/v": addText,
    "is/t": addText,
    "r/t": addText,
    "c/f"() {
      hasFormula = true;
    },
    "row/c"(attributes) {
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      const cell = cellOf(attributes);
      if (cell.text) cells.set(column, cell);
      [value, hasFormula] = [undefined, false];
    },
    "sheetData/row"({ r, hidden }) {
      line = Number(r ?? line + 1);
      if (cells.size > 0) sheet.rows.push({ line, isHidden: hidden === "1" || hidden === "true", cells });
      [cells, column] = [new Map(), -1];
    },
    mergeCell({ ref = "" }) {
      const [, first = "", from, to] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(ref) ?? [];
      if (from !== to)
        sheet.merges.push({ column: columnOf(first), line: Number(from), lastLine: Number(to) });
    },
  });
  return sheet;
}

function unpack(bytes: Buffer): Record<string, Uint8Array> {
  let unpacked = 0;
  return unzipSync(bytes, {
    filter({ name, originalSize }) {
      unpacked += originalSize;
      if (unpacked > MAX_UNPACKED_BYTES)
        throw new Error(`it unpacks to more than ${MAX_UNPACKED_BYTES / MEBIBYTE} MiB`);
      return /\.(xml|rels)$/.test(name);
    },
  });
}

/** The sheets of an .xlsx file, with each cell as it is shown. Throws an `InputError`. */
export function readWorkbook(bytes: Buffer): Worksheet[] {
  try {
    const parts = unpack(bytes);
    if (!parts["xl/workbook.xml"]) throw new Error("it is another kind of zip file; save it as .xlsx or CSV");
    // By its id, and by its type.
    const related = new Map<string | undefined, Uint8Array | undefined>();
    walk(parts["xl/_rels/workbook.xml.rels"], {
      Relationship({ Id, Type = "", Target = "" }) {
        const part = parts[posix.resolve("/xl", Target).slice(1)];
        related.set(Id, part).set(posix.basename(Type), part);
      },
    });
    const texts = sharedTexts(related.get("sharedStrings") ?? parts["xl/sharedStrings.xml"]);
    const formats = numberFormats(related.get("styles") ?? parts["xl/styles.xml"]);
    const sheets: Worksheet[] = [];
    walk(parts["xl/workbook.xml"], {
      "sheets/sheet"({ name = "", state = "visible", ...others }) {
        const [, id] = Object.entries(others).find(([key]) => key.endsWith(":id")) ?? [];
        const part = related.get(id);
        if (!part) throw new Error(`the sheet "${name}" is missing from it`);
        sheets.push({ name, isHidden: state !== "visible", ...readCells(part, texts, formats) });
      },
    });
    return sheets;
  } catch (error) {
    throw new InputError(`it cannot be read as an .xlsx workbook: ${(error as Error).message}`);
  }
}
