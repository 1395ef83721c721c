import { readBytes } from "@cartwire/commands/read-text";
import { MEBIBYTE } from "@cartwire/contracts";
import {
  encodingNote,
  InputError,
  knownEncoding,
  MAX_ROWS_ABOVE,
  readRecords,
  sameName,
} from "@cartwire/tables";
import type { Cell } from "./number-cell.ts";
import { columnName, type Row, readWorkbook, type Worksheet } from "./workbook.ts";

const MAX_FILE_BYTES = 8 * MEBIBYTE;
const MAX_ROWS = 20_000;
const MAX_COLUMNS = 200;
const MAX_LISTED = 10;

export interface Sheet {
  names: string[];
  /** Of the header. */
  line: number;
  rows: { line: number; cells: (Cell | undefined)[] }[];
  /** What was guessed, chosen or passed over. */
  notes: string[];
}

export interface SheetOptions {
  sheet?: string;
  encoding?: string;
}

/** The table of a workbook or a CSV file, whose header is the row with the most of `names`. Throws an `InputError`. */
export async function readSheet(
  file: string,
  names: string[],
  { sheet, encoding }: SheetOptions,
): Promise<Sheet> {
  if (encoding && !knownEncoding(encoding)) throw new InputError(`there is no encoding "${encoding}"`);
  const bytes = await readBytes(file, MAX_FILE_BYTES);
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") return chooseSheet(readWorkbook(bytes), names, sheet);
  if (sheet !== undefined) throw new InputError(`it is no workbook, so it has no sheet "${sheet}"`);

  const table = await readRecords([bytes], { names, encoding });
  const guess = encodingNote(file, table.encoding, encoding);
  const rows = table.rows.map(({ line, cells }) => ({ line, cells: cells.map((text) => ({ text })) }));
  return { ...table, rows, notes: guess ? [guess] : [] };
}

function listing(title: string, items: (string | number)[]): string[] {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "";
  return items.length > 0 ? [`${title}: ${items.slice(0, MAX_LISTED).join(", ")}${more}.`] : [];
}

/** A hidden sheet is read only when it is asked for, and one with nothing below its header only if no other will do. */
function chooseSheet(sheets: Worksheet[], names: string[], wanted: string | undefined): Sheet {
  const label = ({ name, isHidden }: Worksheet): string => `"${name}"${isHidden ? " (hidden)" : ""}`;
  const exact = sheets.filter(({ name }) => name === wanted);
  const candidates =
    exact.length > 0
      ? exact
      : sheets.filter(({ name, isHidden }) => (wanted === undefined ? !isHidden : sameName(name, wanted)));
  if (candidates.length === 0 && wanted !== undefined)
    throw new InputError(`there is no sheet "${wanted}"; it has ${sheets.map(label).join(", ")}`);

  const [best] = candidates
    .flatMap((sheet) =>
      sheet.rows.slice(0, MAX_ROWS_ABOVE + 1).map((header) => {
        const known = [...header.cells.values()].filter(({ text }) =>
          names.some((name) => sameName(text, name)),
        );
        return {
          sheet,
          header,
          score: known.length,
          isTable: known.length > 0 && header !== sheet.rows.at(-1),
        };
      }),
    )
    .sort((a, b) => Number(b.isTable) - Number(a.isTable) || b.score - a.score);
  if (!best?.score)
    throw new InputError(
      `no ${wanted === undefined ? "visible" : "such"} sheet has a column X-Shopify-Shop-Domain or domain in its first ${MAX_ROWS_ABOVE + 1} rows; it has ${sheets.map(label).join(", ")}`,
    );
  const others = sheets.filter((sheet) => sheet !== best.sheet && sheet.rows.length > 0);
  const table = tableOf(best.sheet, best.header);
  table.notes.unshift(
    `Read the sheet ${label(best.sheet)}.`,
    ...listing("Sheets that were not read, and that --sheet can name", others.map(label)),
  );
  return table;
}

/** A cell that is merged with those below it shows in each of their rows. */
function fillMerged(rows: Row[], merges: Worksheet["merges"]): void {
  const places = new Map(rows.map(({ line }, index) => [line, index]));
  for (const { column, line, lastLine } of merges) {
    const first = places.get(line) ?? rows.length;
    const cell = rows[first]?.cells.get(column);
    for (let at = first + 1; cell && (rows[at]?.line ?? Number.NaN) <= lastLine; at++)
      rows[at]?.cells.set(column, cell);
  }
}

function tableOf(sheet: Worksheet, header: Row): Sheet {
  const below = sheet.rows.filter(({ line }) => line > header.line);
  if (below.length > MAX_ROWS || header.cells.size > MAX_COLUMNS)
    throw new InputError(
      `the sheet "${sheet.name}" has more than ${MAX_ROWS} rows or ${MAX_COLUMNS} columns`,
    );
  fillMerged(below, sheet.merges);
  const columns = [...header.cells];
  const strays = below.flatMap(({ line, cells }) =>
    [...cells.keys()]
      .filter((column) => !header.cells.has(column))
      .map((column) => `${columnName(column)}${line}`),
  );
  const rows = below
    .map((row) => ({ ...row, cells: columns.map(([column]) => row.cells.get(column)) }))
    .filter(
      ({ cells }) =>
        cells.some(Boolean) && columns.some(([, { text }], index) => cells[index]?.text !== text),
    );
  return {
    names: columns.map(([, { text }]) => text),
    line: header.line,
    rows,
    notes: [
      ...listing("Cells under no header, which were not read", strays),
      ...listing(
        "Hidden rows, which were read too",
        rows.filter(({ isHidden }) => isHidden).map(({ line }) => line),
      ),
    ],
  };
}
