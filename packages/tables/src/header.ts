import { InputError } from "./input-error.ts";
import { Scanner } from "./scanner.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** How many rows of titles and notes may stand above the header. */
export const MAX_ROWS_ABOVE = 50;

/** A longer run of rows before a blank one is taken for data. */
const MAX_TITLE_LINES = 5;

/** As in `Grouped by:`, which a report puts before the name of a column. */
const LABEL = /[:：]$|^((group|sort|split|filter)\w*|report) (by|on)$/i;

/** How a header is told from a title. */
export interface HeaderRule {
  /** The header holds at least one of these. The more, the likelier. */
  names: string[];
  separator?: string;
}

export interface Header {
  separator: string;
  /** Trimmed. */
  names: string[];
  line: number;
  /** No row within the limit has a wanted name, and the file goes on. */
  mayBeFurtherDown?: boolean;
}

interface Row extends Header {
  followsBlank: boolean;
  next?: Row;
}

function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_."'-]/g, "");
}

/** Without regard to case, spaces, dashes, dots and underscores. */
export function sameName(a: string, b: string): boolean {
  return fold(a) === fold(b);
}

/** Files that were joined end to end repeat their header. */
export function repeatsHeader(cells: string[], { names }: Header): boolean {
  return cells.every((text, index) => text.trim() === names[index]);
}

function firstRows(sample: Buffer, isLast: boolean, separator: string): Row[] | InputError {
  const scanner = new Scanner(separator.charCodeAt(0));
  const rows: Row[] = [];
  let followsBlank = false;
  try {
    scanner.scan(sample, isLast, () => {
      const names = scanner.texts().map((name) => name.trim());
      const [row, last] = [{ separator, names, line: scanner.line, followsBlank }, rows.at(-1)];
      followsBlank = !names.some(Boolean);
      if (followsBlank) return true;
      if (last) last.next = row;
      rows.push(row);
      return rows.length <= MAX_ROWS_ABOVE;
    });
  } catch (error) {
    // Further down, it is either the wrong separator or a fault that the real reading will report.
    if (rows.length === 0) return error as InputError;
  }
  return rows;
}

/**
 * Whether a row that names a wanted column is only a title above another that does. The later one may as well be data,
 * so it takes a sign: the first has a label, is too narrow for the table, or is set apart from it by a blank row.
 */
function isTitleAbove(row: Row, later: Row): boolean {
  const extent = ({ names }: Row): number => names.findLastIndex(Boolean) + 1;
  if (later.line <= row.line || fold(later.names.join()) === fold(row.names.join())) return false;
  if (row.names.some((name) => LABEL.test(name))) return true;
  if (later.next?.names.length !== later.names.length) return false;
  const isFirstAfterGap =
    later.followsBlank && !later.next.followsBlank && later.line - row.line <= MAX_TITLE_LINES;
  return extent(row) < extent(later) || isFirstAfterGap;
}

/**
 * The first row that has the most of the wanted names and is no title, under any separator. Failing that it is the widest of the
 * first rows, so that an error can say what the file has instead. Undefined if the sample holds no whole row.
 */
export function findHeader(sample: Buffer, isLast: boolean, rule: HeaderRule): Header | undefined {
  const readings = (rule.separator ? [rule.separator] : SEPARATORS).map((separator) =>
    firstRows(sample, isLast, separator),
  );
  const wanted = new Set(rule.names.map(fold));
  const ranked = readings
    .flatMap((rows) => (Array.isArray(rows) ? rows : []))
    .map((row) => ({
      row,
      found: new Set(row.names.map(fold).filter((name) => wanted.has(name))).size,
      width: row.names.filter(Boolean).length,
    }))
    .sort(
      (a, b) =>
        b.found - a.found ||
        (a.found > 0 ? Number(b.width > 1) - Number(a.width > 1) || a.row.line - b.row.line : 0) ||
        b.row.names.length - a.row.names.length ||
        a.row.line - b.row.line,
    );
  const failure = readings.find((reading) => reading instanceof InputError);
  if (failure && !ranked[0]?.found) throw failure;
  if (ranked.length === 0 && isLast) throw new InputError("the file is empty");
  const [best] = ranked;
  if (!best) return undefined;
  const { separator, names, line } = ranked
    .filter(({ found, width }) => found > 0 && found === best.found && width > 1)
    .reduce((header, { row }) => (isTitleAbove(header, row) ? row : header), best.row);
  const isCutOff = readings.some((rows) => Array.isArray(rows) && rows.length > MAX_ROWS_ABOVE);
  return { separator, names, line, ...(best.found === 0 && isCutOff && { mayBeFurtherDown: true }) };
}
