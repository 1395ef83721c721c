import { entityKind, isRecord } from "@cartwire/contracts";
import { isLosslessNumber, parse, stringify } from "lossless-json";

// What the read-only token sees is an allow-list. Anything that is not named here, a new field too, is masked.

export const MASK = "•••";

/** Objects and lists whose shape is the shop's own. Others, such as properties and metadata, are anybody's. */
const STRUCTURE =
  /^(data|payload|order|customer|totals?|details|items|refunds|fulfillments|discount_(codes|allocations)|\w*(line_items|_lines|address(es)?|_set|_money|_marketing_consent))$/;

/** What is about the order and not the person, and the form that it must have. */
const HARMLESS: [name: RegExp, form: RegExp][] = [
  [/^(id|(customer|product|variant|order|shop)_id|order_number)$/, /^[\w-]*\d[\w-]*$/],
  [/_at$/, /^\d{4}-[\dTZ:.+ -]+$/],
  [/^(\w*(price|discounts?|tax|quantity)|amount|rate)$/, /^-?[\d.]+$/],
  [/^(\w*currency(_code)?|country_code)$/, /^[A-Z]{2,3}$/],
  [/^(\w*status|state|opt_in_level|source_name)$/, /^[a-z_-]{1,32}$/],
];

/** A line without a product was typed in by hand, and may name the customer. */
const OF_A_PRODUCT = /^(sku|title|variant_title|vendor)$/;

function mask(value: unknown, name: string, parent: Record<string, unknown>): unknown {
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "object" && !isLosslessNumber(value)) {
    if (!STRUCTURE.test(name)) return MASK;
    if (Array.isArray(value)) return value.map((item) => mask(item, name, {}));
    const fields = value as Record<string, unknown>;
    return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, mask(field, key, fields)]));
  }
  const isProduct = OF_A_PRODUCT.test(name) && !["", "0"].includes(String(parent.product_id ?? ""));
  return isProduct || HARMLESS.some(([key, form]) => key.test(name) && form.test(String(value)))
    ? value
    : MASK;
}

/** Of an event that Cartwire does not map, no field is known to be harmless. */
export function maskPayload(text: string, event: string | undefined): string {
  try {
    return (entityKind(event) && stringify(mask(parse(text), "payload", {}))) || MASK;
  } catch {
    return MASK;
  }
}

/** Format 1 kept the start of a partner's reply in `detail`, and a raw event's id. Both last until they age out. */
export function maskOutput(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(maskOutput);
  if (!isRecord(value)) return value;
  const fields = Object.entries(value).flatMap(([name, field]) => {
    if (name === "entityId" && value.event === "raw.received") return [];
    if (!/^(last)?detail$/i.test(name) || typeof field !== "string") return [[name, maskOutput(field)]];
    return [[name, value.reason === "shop-refused" ? MASK : field.replace(/( answered \d{3}) .*/s, "$1")]];
  });
  return Object.fromEntries(fields);
}
