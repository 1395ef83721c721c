import { readBytes } from "@cartwire/commands/read-text";
import { MEBIBYTE } from "@cartwire/contracts";
import { InputError, knownEncoding, readRecords, sameName } from "@cartwire/tables";
import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/node";

const MAX_FILE_BYTES = 8 * MEBIBYTE;
const MAX_UNPACKED_BYTES = 64 * MEBIBYTE;

export interface Sheet {
  names: string[];
  /** Of the header. */
  line: number;
  rows: { line: number; cells: string[] }[];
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
  if (bytes.toString("latin1", 0, 4) !== "PK\x03\x04") return readRecords([bytes], { names, encoding });

  const sheets = await sheetsOf(bytes);
  const chosen = sheets.filter(({ name }) => sheet === undefined || sameName(name, sheet));
  if (chosen.length === 0)
    throw new InputError(`there is no sheet "${sheet}"; it has ${sheets.map(({ name }) => name).join(", ")}`);
  const score = (cells: string[]): number =>
    cells.filter((cell) => names.some((name) => sameName(cell, name))).length;
  const [best] = chosen
    .flatMap(({ rows }) =>
      rows.slice(0, 50).map((header, index) => ({ header, rows: rows.slice(index + 1) })),
    )
    .sort((a, b) => score(b.header.cells) - score(a.header.cells));
  if (!best) throw new InputError("the workbook is empty");
  return { names: best.header.cells, line: best.header.line, rows: best.rows };
}

async function sheetsOf(bytes: Buffer): Promise<{ name: string; rows: Sheet["rows"] }[]> {
  try {
    let unpacked = 0;
    unzipSync(bytes, {
      filter({ originalSize }) {
        unpacked += originalSize;
        return false;
      },
    });
    if (unpacked > MAX_UNPACKED_BYTES)
      throw new Error(`it unpacks to more than ${MAX_UNPACKED_BYTES / MEBIBYTE} MiB`);

    // A number is kept as the digits that the file holds.
    const sheets = await readWorkbook(bytes, { parseNumber: (digits: string) => digits });
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, index) => ({ line: index + 1, cells: cells.map((cell) => String(cell ?? "").trim()) }))
        .filter(({ cells }) => cells.some(Boolean)),
    }));
  } catch (error) {
    throw new InputError(`it cannot be read as an .xlsx workbook: ${(error as Error).message}`);
  }
}
