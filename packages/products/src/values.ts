import { InputError } from "@cartwire/tables";
import type { Field } from "./columns.ts";

export type DecimalMark = "." | ",";
export type Value = string | number | boolean | null;

/** Without trailing zeros, so that equal amounts are equal text. */
export function plainAmount(text: string): string {
  return text
    .replace(/^0+(?=\d)/, "")
    .replace(/(\.\d*?)0*$/, "$1")
    .replace(/\.$/, "");
}

/** `1.234` is a thousand in one country and a price in dinars in another, so that is never guessed. */
function amount(text: string, given: DecimalMark | undefined): string {
  const digits = text.replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "");
  if (!given && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    throw new InputError("can be read in two ways; give --decimal . or --decimal ,");
  const mark =
    given ??
    (/^\d{1,3}(\.\d{3}){2,}$|,\d+$/.test(digits) && !/^\d{1,3}(,\d{3}){2,}$/.test(digits) ? "," : ".");
  const [whole = "", fraction, ...more] = digits.split(mark);
  const isWhole = (mark === "." ? /^(\d+|\d{1,3}(,\d{3})+)$/ : /^(\d+|\d{1,3}(\.\d{3})+)$/).test(whole);
  if (!isWhole || more.length > 0 || !/^\d+$/.test(fraction ?? "0"))
    throw new InputError("is not an amount like 12.50");
  return plainAmount(`${whole.replace(/\D/g, "")}.${fraction ?? 0}`);
}

function integer(text: string, mark: DecimalMark | undefined): number {
  const digits = amount(text.replace(/^-/, ""), mark);
  if (!/^\d{1,9}$/.test(digits)) throw new InputError("is not a whole number");
  return text.startsWith("-") ? -Number(digits) : Number(digits);
}

function flag(text: string): boolean {
  if (/^(true|yes|y|1|wahr|vrai|continue)$/i.test(text)) return true;
  if (/^(false|no|n|0|falsch|faux|deny)$/i.test(text)) return false;
  throw new InputError("is neither true nor false");
}

function code(text: string): string {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(text))
    throw new InputError("has been rounded by a spreadsheet; export that column as text");
  // Shopify's own export puts an apostrophe before digits.
  return text.replace(/^'(?=\d+$)/, "");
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
      "must be letters, digits and dashes",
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
  sku: code,
  barcode: code,
  price: amount,
  compareAtPrice: amount,
  cost: amount,
  grams: (text, mark) => Number(amount(text, mark)),
  quantity: integer,
  taxable: flag,
  requiresShipping: flag,
  tracked: (text) => /^shopify$/i.test(text) || flag(text),
  inventoryPolicy: (text) => (flag(text) ? "CONTINUE" : "DENY"),
};

/** A blank cell changes nothing, except that it ends a sale. Throws an `InputError`. */
export function readValue(
  field: Field,
  text: string | undefined,
  mark: DecimalMark | undefined,
): Value | undefined {
  if (text === "" && field === "compareAtPrice") return null;
  return text ? (READERS[field]?.(text, mark) ?? text) : undefined;
}
