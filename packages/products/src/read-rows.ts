import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { isRecord, MEBIBYTE } from "@cartwire/contracts";
import { decodeText, InputError, knownEncoding, readTable } from "@cartwire/tables";
import { printParseErrorCode, visit } from "jsonc-parser";
import { COLUMN_NAMES, type Field, fieldNamed, type SourceRow } from "./columns.ts";

const MAX_FILE_BYTES = 100 * MEBIBYTE;
const MAX_JSON_DEPTH = 16;

type OnRow = (row: SourceRow) => void;

/** Passes on each row of a CSV or JSON file, and gives the columns that it does not know. Throws an `InputError`. */
export async function readRows(file: string, encoding: string | undefined, onRow: OnRow): Promise<string[]> {
  if (encoding && !knownEncoding(encoding)) throw new InputError(`there is no encoding "${encoding}"`);
  if ((await stat(file)).size > MAX_FILE_BYTES)
    throw new InputError(`it is larger than ${MAX_FILE_BYTES / MEBIBYTE} MiB`);
  const start = (await buffer(createReadStream(file, { end: 1024 })))
    .toString("latin1")
    .replace(/[\s\0\xef\xbb\xbf\xfe\xff]/g, "");
  if (/^(\[[{\]]|\{["}])/.test(start))
    return readJson(decodeText(await readFile(file), encoding).text, onRow);

  const { names } = await readTable(
    createReadStream(file),
    { names: COLUMN_NAMES, encoding },
    (header, scanner) => {
      const fields = header.names.map(fieldNamed);
      if (!fields.includes("handle"))
        throw new InputError(
          `there is no column Handle; it has ${header.names.slice(0, 8).join(", ")}`,
          header.line,
        );
      const twice = fields.findIndex((field, index) => field && fields.indexOf(field) !== index);
      if (twice !== -1)
        throw new InputError(`the column ${header.names[twice]} says the same as one before it`, header.line);
      return () => {
        const cells: SourceRow["cells"] = {};
        for (const [index, field] of fields.entries()) if (field) cells[field] = scanner.text(index).trim();
        onRow({ line: scanner.line, cells });
      };
    },
  );
  return names.filter((name) => name && !fieldNamed(name));
}

/** A list of rows, or of products with `variants`, bare or under `products`. Each is let go of once it is passed on. */
function readJson(text: string, onRow: OnRow): string[] {
  const lines = new WeakMap<object, number>();
  const fields = new Map<string, Field | undefined>();
  const open: { node: unknown[] | Record<string, unknown>; key: string }[] = [];
  let found = 0;

  function textOf(value: unknown, name: string, item: object): string {
    if (typeof value === "object") throw new InputError(`${name} must be text or a number`, lines.get(item));
    return String(value).trim();
  }

  function cellsOf(item: Record<string, unknown>): SourceRow["cells"] {
    const cells: SourceRow["cells"] = {};
    for (const [name, value] of Object.entries(item)) {
      if (!fields.has(name)) fields.set(name, fieldNamed(name));
      const field = fields.get(name);
      if (field)
        cells[field] = [value]
          .flat()
          .map((one) => textOf(one ?? "", name, item))
          .join(",");
    }
    return cells;
  }

  function pass(item: Record<string, unknown>): void {
    const { variants, options, images, ...own } = item;
    const listed = (list: unknown, key: string): string[] =>
      (Array.isArray(list) ? list : []).map((one) =>
        textOf((isRecord(one) ? one[key] : one) ?? "", key, item),
      );
    const optionNames = Object.fromEntries(
      listed(options, "name").map((name, index) => [`option${index + 1}Name`, name]),
    );
    if (Object.keys(optionNames).length > 3)
      throw new InputError("a product has at most three options", lines.get(item));
    const [line = 1, cells] = [lines.get(item), cellsOf(own)];
    const { handle } = cells;
    found += 1;
    onRow({ line, cells: { ...cells, ...optionNames } });
    for (const variant of Array.isArray(variants) ? variants : []) {
      if (!isRecord(variant)) throw new InputError("a variant must be an object", line);
      // A variant's own title is made from its options.
      onRow({ line: lines.get(variant) ?? line, cells: { ...cellsOf(variant), title: undefined, handle } });
    }
    for (const image of listed(images, "src")) onRow({ line, cells: { handle, image } });
  }

  function add(value: unknown, line: number): void {
    const parent = open.at(-1);
    const isItem =
      Array.isArray(parent?.node) &&
      (open.length === 1 || (open.length === 2 && open[0]?.key === "products"));
    if (isItem && !isRecord(value)) throw new InputError("a product must be an object", line + 1);
    if (isItem) pass(value as Record<string, unknown>);
    else if (Array.isArray(parent?.node)) parent.node.push(value);
    else if (parent) parent.node[parent.key] = value;
  }
  function begin(node: unknown[] | Record<string, unknown>, line: number): void {
    lines.set(node, line + 1);
    if (open.push({ node, key: "" }) > MAX_JSON_DEPTH)
      throw new InputError(`it nests deeper than ${MAX_JSON_DEPTH} levels`, line + 1);
  }

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(Object.create(null), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectProperty: (key) => void Object.assign(open.at(-1) ?? {}, { key }),
      onObjectEnd: (_offset, _length, line) => add(open.pop()?.node, line),
      onArrayEnd: (_offset, _length, line) => add(open.pop()?.node, line),
      onLiteralValue: (value, offset, length, line) =>
        add(typeof value === "number" ? text.slice(offset, offset + length) : value, line),
      onError(code, _offset, _length, line) {
        throw new InputError(`it is not valid JSON (${printParseErrorCode(code)})`, line + 1);
      },
    },
    { allowTrailingComma: true },
  );
  if (found === 0) throw new InputError("it holds no list of products");
  return [...fields].flatMap(([name, field]) => (field ? [] : name));
}
