import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { MEBIBYTE } from "@cartwire/contracts";
import { decodeText, InputError, knownEncoding, readTable, repeatsHeader } from "@cartwire/tables";
import { COLUMN_NAMES, fieldNamed, type SourceRow } from "./columns.ts";
import { readJson } from "./read-json.ts";

const MAX_FILE_BYTES = 100 * MEBIBYTE;

export interface Reading {
  encoding: string;
  ignoredColumns: string[];
}

/** Passes on each row of a CSV or JSON file. Throws an `InputError`. */
export async function readRows(
  file: string,
  encoding: string | undefined,
  onRow: (row: SourceRow) => void,
): Promise<Reading> {
  if (encoding && !knownEncoding(encoding)) throw new InputError(`there is no encoding "${encoding}"`);
  if ((await stat(file)).size > MAX_FILE_BYTES)
    throw new InputError(`it is larger than ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  const start = (await buffer(createReadStream(file, { end: 1024 })))
    .toString("latin1")
    .replace(/[\s\0\xef\xbb\xbf\xfe\xff]/g, "");
  if (/^(\[[{\]]|\{["}])/.test(start)) {
    const decoded = decodeText(await readFile(file), encoding);
    return { encoding: decoded.encoding, ignoredColumns: readJson(decoded.text, onRow) };
  }

  const unnamed = new Set<string>();
  const layout = await readTable(
    createReadStream(file),
    { names: COLUMN_NAMES, encoding },
    (header, scanner) => {
      const fields = header.names.map(fieldNamed);
      if (!fields.includes("handle") && !fields.includes("title"))
        throw new InputError(
          `there is no column Handle or Title; it has ${header.names.slice(0, 8).join(", ")}`,
          header.line,
        );
      const twice = fields.findIndex((field, index) => field && fields.indexOf(field) !== index);
      if (twice !== -1)
        throw new InputError(`the column ${header.names[twice]} says the same as one before it`, header.line);
      return () => {
        if (scanner.text(0).trim() === header.names[0] && repeatsHeader(scanner.texts(), header)) return;
        const cells: SourceRow["cells"] = {};
        for (const [index, field] of fields.entries()) {
          if (field) cells[field] = scanner.text(index).trim();
          else if (!header.names[index] && scanner.text(index).trim())
            unnamed.add(`column ${index + 1} (it has no header)`);
        }
        onRow({ line: scanner.line, cells });
      };
    },
  );
  const unknown = layout.names.filter((name) => name && !fieldNamed(name));
  return { encoding: layout.encoding, ignoredColumns: [...unknown, ...unnamed] };
}
