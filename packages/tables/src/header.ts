import { InputError } from "./input-error.ts";
import { Scanner } from "./scanner.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** How many rows of titles and notes may stand above the header. */
const MAX_ROWS_ABOVE = 50;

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

function firstRows(sample: Buffer, isLast: boolean, separator: string): Header[] | InputError {
  const scanner = new Scanner(separator.charCodeAt(0));
  const rows: Header[] = [];
  try {
    scanner.scan(sample, isLast, () => {
      const names = scanner.texts().map((name) => name.trim());
      if (names.some(Boolean)) rows.push({ separator, names, line: scanner.line });
      return rows.length <= MAX_ROWS_ABOVE;
    });
  } catch (error) {
    // Further down, it is either the wrong separator or a fault that the real reading will report.
    if (rows.length === 0) return error as InputError;
  }
  return rows;
}

/**
 * The first row that has the most of the wanted names, under any separator. Failing that it is the widest of the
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
  return ranked[0]?.row;
}
