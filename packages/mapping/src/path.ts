import { isoTime, isRecord, toSeconds, type ValueKind } from "@cartwire/contracts";
import { addMoney } from "./add-money.ts";

const PATH = /^(?!(true|false|null)$)[A-Za-z_]\w*(-\w+)*$/;
const MONEY = /(^|_)(price|amount|discounts?|tax|total|subtotal|duties|outstanding|received|spent)$/;
const ZONED_TIME = /^\d{4}-\d\d-\d\d[T ][\d:.]+ ?(Z|[+-]\d\d:?\d\d)$/;

/** The steps of a source such as `line_items-tax_lines-price`. Any other source is a JSONata expression. */
export function stepsOf(source: string): string[] | undefined {
  return PATH.test(source) ? source.split("-") : undefined;
}

/** Every value that the steps lead to. They pass through lists, and find nothing in what is null or empty. */
export function valuesAt(node: unknown, steps: string[], depth = 0): unknown[] {
  if (Array.isArray(node)) return node.flatMap((item) => valuesAt(item, steps, depth));
  const step = steps[depth];
  if (step === undefined) return node === null || node === undefined || node === "" ? [] : [node];
  return isRecord(node) && Object.hasOwn(node, step) ? valuesAt(node[step], steps, depth + 1) : [];
}

/** Whether the steps end at, or run into, a null, an empty text or an empty list. A missing key says nothing. */
export function meetsEmpty(node: unknown, steps: string[], depth = 0): boolean {
  if (Array.isArray(node)) return node.length === 0 || node.some((item) => meetsEmpty(item, steps, depth));
  if (node === null || node === "") return true;
  const step = steps[depth];
  if (step === undefined || !isRecord(node) || !Object.hasOwn(node, step)) return false;
  return meetsEmpty(node[step], steps, depth + 1);
}

/** For a place that takes only text. */
export function asText(value: unknown): string {
  if (Array.isArray(value)) return valuesAt(value, []).map(asText).join("; ");
  return isRecord(value) ? JSON.stringify(value) : String(value ?? "");
}

function inUtc(time: string): string {
  const ms = ZONED_TIME.test(time) ? Date.parse(time) : Number.NaN;
  return Number.isNaN(ms) ? time : toSeconds(isoTime(ms));
}

/** A list shares one cell: amounts are added up, and anything else is joined. */
export function printValues(values: unknown[], kind: ValueKind): string {
  if (values.length < 2 && kind !== "time") return asText(values[0]);
  const texts = values.map(asText);
  const sum = kind === "money" && texts.length > 1 ? addMoney(texts) : undefined;
  return sum ?? (kind === "time" ? texts.map(inUtc) : texts).join("; ");
}

/**
 * The value of a path, in which `line_items` is only the line at `line`, if that is given. A payload has no
 * schema, so a field's name tells its kind. One count or flag keeps its type; an id or an amount is always text.
 */
export function readPath(root: unknown, steps: string[], line?: number): unknown {
  const lines = isRecord(root) ? root.line_items : undefined;
  const isOfLine = line !== undefined && steps[0] === "line_items" && Array.isArray(lines);
  const values = isOfLine ? valuesAt(lines[line], steps, 1) : valuesAt(root, steps);
  const name = steps.at(-1) ?? "";
  const kind = MONEY.test(name) ? "money" : name.endsWith("_at") ? "time" : "text";
  const [only] = values;
  const keepsType =
    typeof only === "boolean" || (typeof only === "number" && kind === "text" && !/(^|_)id$/.test(name));
  return values.length <= 1 && (keepsType || only === undefined) ? only : printValues(values, kind);
}
