import { cellText, codeText, InputError } from "@cartwire/tables";
import { amount, type DecimalMark, integer, money } from "./amounts.ts";
import type { Field } from "./columns.ts";

export type Value = string | number | boolean | null;

/** How a database exports a missing value. `Null` is also a word, so only a code may have it in any case. */
function isNull(cell: string, isCode: boolean): boolean {
  return cell === "\\N" || (isCode ? cell.toUpperCase() : cell) === "NULL";
}

function textOf(field: Field, cell: string): string {
  const isCode = field === "sku" || field === "barcode";
  if (isNull(cell, isCode)) return "";
  return isCode ? codeText(cell) : cellText(cell);
}

function flag(text: string): boolean {
  if (/^(true|yes|y|1|wahr|vrai|verdadero|vero|waar|continue)$/i.test(text)) return true;
  if (/^(false|no|n|0|falsch|faux|falso|onwaar|deny)$/i.test(text)) return false;
  throw new InputError("is neither true nor false");
}

/** A barcode has no decimals and no thousands, so whatever shows them has been taken for a number. */
function barcode(text: string): string {
  if (/^\dE\d\d$/i.test(text))
    throw new InputError("has been rounded by a spreadsheet; export that column as text");
  if (/\d{8}\s*[,;|\n]\s*'?\d{8}/.test(text))
    throw new InputError("holds several barcodes, and a variant takes 1");
  const whole = text.replace(/^(\d{8,})[.,]0+$/, "$1");
  return /^[1-9]\d{0,2}([,.]\d{3}){2,}$/.test(whole) ? whole.replace(/\D/g, "") : whole;
}

export function tagList(text: string): string {
  return [
    ...new Set(
      text
        .split(",")
        .map((tag) => tag.trim())
        .filter(Boolean),
    ),
  ]
    .sort()
    .join(", ");
}

function matching(pattern: RegExp, complaint: string, text: string): string {
  if (!pattern.test(text)) throw new InputError(complaint);
  return text;
}

const READERS: Partial<Record<Field, (text: string, mark: DecimalMark | undefined) => Value>> = {
  handle: (text) =>
    matching(
      /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,254}$/u,
      "must be letters, digits and dashes, at most 255",
      text.normalize().toLowerCase(),
    ),
  descriptionHtml: (text) => text.replace(/\r\n?/g, "\n"),
  status: (text) =>
    matching(
      /^(ACTIVE|DRAFT|ARCHIVED|UNLISTED)$/,
      "must be active, draft, archived or unlisted",
      text.toUpperCase(),
    ),
  tags: tagList,
  image: (text) => matching(/^https?:\/\/\S+$/i, "is not a URL", text),
  barcode,
  price: money,
  compareAtPrice: money,
  cost: money,
  grams: (text, mark) => Number(amount(text.replace(/(?<=\d)\s?g$/, ""), mark)),
  quantity: integer,
  published: flag,
  taxable: flag,
  requiresShipping: flag,
  tracked: (text) => /^shopify$/i.test(text) || flag(text),
  inventoryPolicy: (text) => (flag(text) ? "CONTINUE" : "DENY"),
};

/** A blank cell changes nothing, except that it ends a sale. Throws an `InputError`. */
export function readValue(
  field: Field,
  cell: string | undefined,
  mark: DecimalMark | undefined,
): Value | undefined {
  const text = cell && textOf(field, cell);
  if (text && field !== "descriptionHtml" && /[^\P{Cc}\s]/u.test(text))
    throw new InputError("has a control character");
  if (text === "" && field === "compareAtPrice") return null;
  return text ? (READERS[field]?.(text, mark) ?? text) : undefined;
}
