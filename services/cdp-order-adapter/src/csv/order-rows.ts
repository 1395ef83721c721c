import type { CdpOrderFile, Order, Store } from "@cartwire/contracts";
import { csvLine } from "@cartwire/tables/csv-line";
import { lineKeys } from "../stage/lines.ts";
import { compileColumns, type Row } from "./columns.ts";
import { guardFormula } from "./guard-formula.ts";

export interface OrderCsv {
  header: string;
  /** One row per line, in the order of their numbers. A line's number is its key's place in `numbered`. */
  rows(order: Order, numbered: string[]): string[];
}

export function orderCsv(layout: Pick<CdpOrderFile, "columns" | "guardFormulas">, store: Store): OrderCsv {
  const columns = compileColumns(layout.columns);
  const guard = layout.guardFormulas ? guardFormula : (value: string): string => value;
  const print = (row: Row): string => csvLine(columns.map(({ read }) => guard(read(row))));

  return {
    header: csvLine(columns.map(({ header }) => header)),
    rows(order, numbered) {
      if (order.line_items.length === 0) return [print({ store, order })];
      const byKey = new Map(lineKeys(order).map((key, index) => [key, order.line_items[index]]));
      return numbered.flatMap((key, index) => {
        const line = byKey.get(key);
        return line ? [print({ store, order, line: { ...line, number: index + 1 } })] : [];
      });
    },
  };
}
