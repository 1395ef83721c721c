/** Every cell is quoted, so no separator or line break in one can be mistaken. */
export function csvCell(cell: string): string {
  return `"${cell.includes('"') ? cell.replaceAll('"', '""') : cell}"`;
}

export function csvLine(cells: (string | null | undefined)[], separator = ",", end = "\r\n"): string {
  return cells.map((cell) => csvCell(cell ?? "")).join(separator) + end;
}
