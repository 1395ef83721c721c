import type { Order, OrderLine, Routed, Store } from "@cartwire/contracts";
import type { CdpOrderFile } from "@cartwire/contracts/order-file";
import { ALLOCATED_DISCOUNT, asText, inputOf, type Mapper } from "@cartwire/mapping";
import { csvLine, insideQuotes } from "@cartwire/tables/csv-line";
import { lineKeys } from "../stage/lines.ts";
import { builtInColumns, type Row } from "./columns.ts";
import { guardFormula } from "./guard-formula.ts";

export interface OrderCsv {
  names: string[];
  header: string;
  /** Whether a column reads the shop's payload, which can fail for one order. */
  canFail: boolean;
  /** One row for each line that is in `numbered`, whose place there is its number. */
  rows(message: Routed<Order>, numbered: string[]): Promise<string[]>;
  /** The same rows, before they are quoted. */
  cells(message: Routed<Order>, numbered: string[]): Promise<string[][]>;
}

function numberedLines(order: Order, numbered: string[]): Row["line"][] {
  const indexes = new Map(lineKeys(order).map((key, index) => [key, index]));
  const lines = numbered.flatMap((key, place) => {
    const index = indexes.get(key);
    return index === undefined
      ? []
      : { fields: order.line_items[index] as OrderLine, number: place + 1, index };
  });
  return lines.length > 0 ? lines : [undefined];
}

export function columnsOf({ columns }: Pick<CdpOrderFile, "columns">): { name: string; from?: string }[] {
  return columns.map((column) => (typeof column === "string" ? { name: column, from: column } : column));
}

export function orderCsv(
  layout: Pick<CdpOrderFile, "columns" | "guardFormulas">,
  store: Store,
  mapper: Mapper,
): OrderCsv {
  const builtIn = builtInColumns();
  const columns = columnsOf(layout);
  const sources: [name: string, source: string][] = [];
  const readers = columns.map(({ name, from }): ((row: Row, mapped?: unknown[]) => string) => {
    if (from === undefined) return () => "";
    const read = builtIn.get(from);
    if (read) return read;
    const index = sources.push([name, from]) - 1;
    return (_, mapped) => asText(mapped?.[index]);
  });
  const guard = layout.guardFormulas ? guardFormula : (value: string): string => value;

  const ofLine = columns.flatMap(({ from = "" }, column) =>
    builtIn.has(from) && !from.startsWith("line_items") ? [] : column,
  );

  /** A cell that is the order's, and not a line's, is worked out for the first row alone. */
  async function table(
    { head, entity: order }: Routed<Order>,
    numbered: string[],
    print: (cell: string) => string,
  ): Promise<string[][]> {
    const [input, lines] = [inputOf(head, order), numberedLines(order, numbered)];
    const places = lines.map((line) => ({ line: line?.index ?? -1 }));
    const mapped = sources.length > 0 ? await mapper.read(input, sources, places) : [];
    let cells: string[] = [];
    return lines.map((line, index) => {
      const row = { store, order, payload: input.payload, line };
      cells = [...cells];
      for (const column of index === 0 ? readers.keys() : ofLine)
        cells[column] = print(guard(readers[column]?.(row, mapped[index]) ?? ""));
      return cells;
    });
  }

  const names = columns.map(({ name }) => name);
  return {
    names,
    header: csvLine(names),
    canFail: sources.length > 0 || columns.some(({ from }) => from === ALLOCATED_DISCOUNT),
    cells: (message, numbered) => table(message, numbered, (cell) => cell),
    rows: async (message, numbered) =>
      (await table(message, numbered, insideQuotes)).map((row) => `"${row.join('","')}"\r\n`),
  };
}
