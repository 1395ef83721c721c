/** Every cell is quoted, so no separator or line break in one can be mistaken. */
export function csvLine(cells: (string | null | undefined)[], separator = ",", end = "\r\n"): string {
  return cells.map((cell) => `"${(cell ?? "").replaceAll('"', '""')}"`).join(separator) + end;
}
