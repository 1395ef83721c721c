export { count } from "@cartwire/operations/words";

export interface Output {
  json?: boolean;
}

export function say(text = ""): void {
  process.stdout.write(`${text}\n`);
}

/** For what is not the result, so that it stays out of a pipe. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function report(options: Output, value: unknown, text: () => string): void {
  say(options.json ? JSON.stringify(value, null, 2) : text());
}

type Cell = string | number | undefined;

/** Replaces control characters other than line feeds: the text may be a stranger's, and a terminal would obey them. */
export function printable(text: string): string {
  return text.replace(/[^\P{C}\n]/gu, "\uFFFD");
}

export function table(headers: string[], rows: Cell[][], ifEmpty?: string): string {
  if (rows.length === 0 && ifEmpty) return ifEmpty;
  const cells = [headers, ...rows].map((row) =>
    row.map((cell) => printable(String(cell ?? "-")).replaceAll("\n", " ")),
  );
  const widths = headers.map((_, column) =>
    cells.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const line = (row: string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ");
  return cells.map((row) => line(row).trimEnd()).join("\n");
}

/** For a table's cell. `--json` has the whole. */
export function startOf(text: string): string {
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}

export function percent(share = 0): string {
  return `[${"#".repeat(Math.round(30 * share)).padEnd(30, "-")}] ${Math.floor(100 * share)}%`;
}

export function progressBar(done: number, total: number): string {
  return `${percent(Math.min(1, done / Math.max(1, total)))} (${done} of ${total})`;
}

/** Shows one changing line on a terminal while `work` runs, and nothing elsewhere. */
export async function withProgress<T>(work: (show: (text: string) => void) => Promise<T>): Promise<T> {
  const draw = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  let drawnAt = 0;
  try {
    return await work((text) => {
      if (Date.now() - drawnAt < 100) return;
      drawnAt = Date.now();
      draw(text);
    });
  } finally {
    draw("");
  }
}
