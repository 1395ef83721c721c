/** A cell as it stands between its quotes. */
export function insideQuotes(cell: string): string {
  return cell.includes('"') ? cell.replaceAll('"', '""') : cell;
}

/** Every cell is quoted, so no separator or line break in one can be mistaken. */
export function csvLine(cells: (string | null | undefined)[], separator = ",", end = "\r\n"): string {
  return cells.map((cell) => `"${insideQuotes(cell ?? "")}"`).join(separator) + end;
}
