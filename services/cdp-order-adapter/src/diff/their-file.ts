import { createReadStream } from "node:fs";
import { describeFileError } from "@cartwire/commands/read-text";
import { codeText, InputError, readTable, repeatsHeader, sameName } from "@cartwire/tables";

const MAX_ROWS = 1_000_000;

/** An order file: its headers, and each order's rows as JSON, which takes a third of the memory of lists. */
export interface Orders {
  names: string[];
  rows: Map<string, string[]>;
}

export function addRow({ rows }: Orders, id: string, cells: string[]): void {
  (rows.get(id) ?? rows.set(id, []).get(id))?.push(JSON.stringify(cells));
}

async function* bytesOf(file: string): AsyncGenerator<Buffer> {
  let isFirst = true;
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    const isEncrypted =
      isFirst &&
      (/^-----BEGIN PGP/.test(chunk.toString("latin1", 0, 20)) || [0x84, 0x85, 0xc1].includes(chunk[0] ?? 0));
    if (isEncrypted) throw new InputError("it is encrypted; give the CSV as it was before PGP");
    isFirst = false;
    yield chunk;
  }
}

/** What a spreadsheet did to an id is undone for matching only. The cell stays, and shows as a difference. */
function idIn(cell: string, line: number): string {
  try {
    return codeText(cell).replace(/^(\d+)[.,]0+$/, "$1");
  } catch (error) {
    throw new InputError(`the id ${cell.slice(0, 40)} ${(error as Error).message}`, line);
  }
}

/** `idColumn` is the header under which our file has the order's id. */
export async function readTheirFile(
  file: string,
  { names, idColumn, encoding }: { names: string[]; idColumn: string; encoding?: string },
): Promise<Orders & { encoding: string }> {
  const orders: Orders = { names: [], rows: new Map() };
  let count = 0;
  try {
    const layout = await readTable(bytesOf(file), { names, encoding }, (header, scanner) => {
      const index = header.names.findIndex((name) => sameName(name, idColumn));
      if (index === -1)
        throw new InputError(
          `it has no column ${idColumn}, by which orders are matched; give ours their header with \`{ name: HEADER, from: id }\` in columns`,
          header.line,
        );
      orders.names = header.names;
      return () => {
        const cells = scanner.texts();
        if (repeatsHeader(cells, header)) return;
        const id = idIn(cells[index]?.trim() ?? "", scanner.line);
        if (++count > MAX_ROWS) throw new InputError(`it has more than ${MAX_ROWS} rows`);
        if (!id) throw new InputError(`this row has no ${idColumn}`, scanner.line);
        addRow(orders, id, cells);
      };
    });
    return { ...orders, encoding: layout.encoding };
  } catch (error) {
    throw new Error(
      (error instanceof InputError ? error : new InputError(describeFileError(error as Error))).at(file),
    );
  }
}
