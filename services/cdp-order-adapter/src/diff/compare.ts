import { sameName } from "@cartwire/tables";
import type { Orders } from "./their-file.ts";

const MAX_LISTED = 10_000;

export interface Difference {
  order: string;
  /** Among that order's rows in our file, from 1. */
  row: number;
  column: string;
  theirs: string;
  ours: string;
}

export interface Comparison {
  orders: { theirs: number; ours: number; equal: number; different: number };
  onlyTheirs: string[];
  onlyOurs: string[];
  columnsOnlyTheirs: string[];
  columnsOnlyOurs: string[];
  rowCounts: { order: string; theirs: number; ours: number }[];
  /** Each column that differs, with the number of orders in which it does, and its first difference. */
  columns: { column: string; orders: number; example: Difference }[];
  /** The first 10,000. */
  differences: Difference[];
}

interface Column {
  column: string;
  theirs: number;
  ours: number;
}

/** A header that comes twice is matched twice, in order. */
function sharedColumns(theirs: string[], ours: string[]): Column[] {
  const taken = new Set<number>();
  return ours.flatMap((column, index) => {
    const found = theirs.findIndex((name, place) => !taken.has(place) && sameName(name, column));
    taken.add(found);
    return found === -1 ? [] : { column, theirs: found, ours: index };
  });
}

/** A file saved on another system may have other line breaks within a value, and its accents apart from their letters. */
const plain = (cell = ""): string => cell.replace(/\r\n?/g, "\n").normalize();

/** Equal rows are paired first, so that another order of rows is no difference. The rest pair up as they come. */
function pairRows(theirs: string[], ours: string[]): [theirs: string, ours: string, row: number][] {
  const left = [...theirs];
  const unequal = [...ours.entries()].filter(
    ([, row]) => !left.includes(row) || !left.splice(left.indexOf(row), 1),
  );
  return unequal.slice(0, left.length).map(([index, row], place) => [left[place] as string, row, index + 1]);
}

export function compare(theirs: Orders, ours: Orders): Comparison {
  const shared = sharedColumns(theirs.names, ours.names);
  const project = (rows: string[], side: "theirs" | "ours"): string[] =>
    rows
      .map((row) => JSON.parse(row))
      .map((cells) => JSON.stringify(shared.map((one) => plain(cells[one[side]]))));
  const columns = new Map<string, Comparison["columns"][number]>();
  const [differences, rowCounts]: [Difference[], Comparison["rowCounts"]] = [[], []];
  const orders = { theirs: theirs.rows.size, ours: ours.rows.size, equal: 0, different: 0 };

  for (const [order, ourRows] of ours.rows) {
    const theirRows = theirs.rows.get(order);
    if (!theirRows) continue;
    const found = pairRows(project(theirRows, "theirs"), project(ourRows, "ours")).flatMap(([a, b, row]) => {
      const [their, our]: [string[], string[]] = [JSON.parse(a), JSON.parse(b)];
      return shared
        .map(({ column }, index) => ({
          order,
          row,
          column,
          theirs: their[index] ?? "",
          ours: our[index] ?? "",
        }))
        .filter((cell) => cell.theirs !== cell.ours);
    });
    if (theirRows.length !== ourRows.length)
      rowCounts.push({ order, theirs: theirRows.length, ours: ourRows.length });
    orders[found.length > 0 || theirRows.length !== ourRows.length ? "different" : "equal"] += 1;
    for (const [column, example] of new Map(found.toReversed().map((one) => [one.column, one]))) {
      const known = columns.get(column) ?? { column, orders: 0, example };
      columns.set(column, { ...known, orders: known.orders + 1 });
    }
    for (const one of found) if (differences.length < MAX_LISTED) differences.push(one);
  }

  const lacking = (one: Orders, other: Orders): string[] =>
    [...one.rows.keys()].filter((id) => !other.rows.has(id));
  return {
    orders,
    onlyTheirs: lacking(theirs, ours),
    onlyOurs: lacking(ours, theirs),
    columnsOnlyTheirs: theirs.names.filter((_, index) => !shared.some((one) => one.theirs === index)),
    columnsOnlyOurs: ours.names.filter((_, index) => !shared.some((one) => one.ours === index)),
    rowCounts,
    columns: [...columns.values()].sort((a, b) => b.orders - a.orders),
    differences,
  };
}
