import { isRecord } from "@cartwire/contracts";
import { isLosslessNumber, parse, stringify } from "lossless-json";

export const MASK = "•••";

/** What is known to be about the order and not the person. Any other field, a new one too, is masked. */
const HARMLESS =
  /^(id|(customer|product|variant|order|shop)_id|\w+_at|\w*(price|discounts?|tax|quantity|currency|currency_code|status)|amount|rate|order_number|sku|title|variant_title|vendor|state|opt_in_level|country_code|source_name)$/;

function mask(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return value.map((item) => mask(item, key));
  if (isRecord(value) && !isLosslessNumber(value))
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, mask(field, name)]));
  return value === null || typeof value === "boolean" || HARMLESS.test(key) ? value : MASK;
}

export function maskPayload(text: string): string {
  try {
    return stringify(mask(parse(text), "")) ?? MASK;
  } catch {
    return MASK;
  }
}
