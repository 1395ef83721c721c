import { isRecord } from "@cartwire/contracts";

const OBJECTS = [
  "customer",
  "billing_address",
  "shipping_address",
  "default_address",
  "email_marketing_consent",
  "sms_marketing_consent",
];
const LISTS_OF_OBJECTS = ["addresses", "discount_codes", "line_items", "shipping_lines", "tax_lines"];

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}

/** Shopify writes `[]` for an object that is not there, such as an address that has not been typed yet. Changes the payload in place. */
export function readEmptyListsAsNone<Payload>(payload: Payload): Payload {
  if (!isRecord(payload)) return payload;
  const fields: Record<string, unknown> = payload;
  for (const name of OBJECTS) if (isEmptyList(fields[name])) fields[name] = null;
  for (const name of LISTS_OF_OBJECTS) {
    const list = fields[name];
    if (Array.isArray(list) && list.some(isEmptyList)) fields[name] = list.filter((one) => !isEmptyList(one));
  }
  readEmptyListsAsNone(fields.customer);
  return payload;
}
