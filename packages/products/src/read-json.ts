import { InputError } from "@cartwire/tables";
import { printParseErrorCode, visit } from "jsonc-parser";
import type { SourceRow } from "./columns.ts";
import { isObject, JsonNumber, JsonRows } from "./json-rows.ts";

const MAX_DEPTH = 16;

/** The paths at which a product stands, where `*` is a place in a list. */
const PRODUCT_PATH = /^(\*|(data\/)?(product|products\/(\*|nodes\/\*|edges\/\*\/node)))$/;
/** The paths of what holds products, and of GraphQL's paging beside them. */
const WRAPPING = /^(data|(data\/)?products(\/(nodes|edges|pageInfo))?)$/;

type Node = unknown[] | Record<string, unknown>;

/** Passes on the rows of each product, which is then let go of. Gives the keys that it does not read. */
export function readJson(text: string, onRow: (row: SourceRow) => void): string[] {
  const rows = new JsonRows();
  const open: { node: Node; path: string; key: string }[] = [];
  const beside: string[] = [];
  let found = 0;

  function nextPath(): string {
    const parent = open.at(-1);
    return parent ? `${parent.path}${parent.path && "/"}${parent.key}` : "";
  }

  function add(value: unknown, line: number): void {
    const parent = open.at(-1);
    if (!parent) return;
    const { node, key } = parent;
    const path = nextPath();
    if (PRODUCT_PATH.test(path)) {
      if (!isObject(value)) throw new InputError("a product must be an object", line + 1);
      found += 1;
      rows.of(value).forEach(onRow);
    } else if (Array.isArray(node)) node.push(value);
    else if (key in node && JSON.stringify(node[key]) !== JSON.stringify(value))
      throw new InputError(`${key} is given twice`, line + 1);
    else {
      node[key] = value;
      if ((open.length === 1 || parent.path === "data") && !WRAPPING.test(path)) beside.push(key);
    }
  }

  function begin(node: Node, line: number): void {
    rows.lines.set(node, line + 1);
    if (open.push({ node, path: nextPath(), key: "*" }) > MAX_DEPTH)
      throw new InputError(`it nests deeper than ${MAX_DEPTH} levels`, line + 1);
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
        add(typeof value === "number" ? new JsonNumber(text.slice(offset, offset + length)) : value, line),
      onError(code, _offset, _length, line) {
        throw new InputError(`it is not valid JSON (${printParseErrorCode(code)})`, line + 1);
      },
    },
    { allowTrailingComma: true },
  );
  if (found === 0) throw new InputError("it holds no list of products");
  return [...beside, ...rows.ignored];
}
