import { printable } from "@cartwire/contracts/printable";

export { count } from "@cartwire/operations/words";
export { printable };

export interface Output {
  json?: boolean;
}

/** A result may be JSON or YAML, so a control character is written as the escape that both read back. */
export function say(text = ""): void {
  const escaped = text
    .replaceAll("\r\n", "\n")
    .replace(/[^\P{Cc}\n\t]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
  process.stdout.write(`${escaped}\n`);
}

/** For what is not the result, so that it stays out of a pipe. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function report(options: Output, value: unknown, text: () => string): void {
  say(options.json ? JSON.stringify(value, null, 2) : text());
}

type Cell = string | number | undefined;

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
  const draw = (text: string): void =>
    void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${printable(text)}`));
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
