import { isRecord } from "@cartwire/contracts";
import type { Kind } from "@cartwire/providers";
import type { Payload } from "../admin/api.ts";

/** Shopify approves an app for each of these apart. */
export const PROTECTED_FIELDS = ["name", "email", "phone", "address"] as const;
export type ProtectedField = (typeof PROTECTED_FIELDS)[number];

/** A checkout's link back to the shop, which needs all four approvals. */
export const RECOVERY_URL = "recovery URL";

export type Withheld = ProtectedField | typeof RECOVERY_URL;
export type Resource = Kind | "checkouts";

const ADDRESS_KEYS = ["billing_address", "shipping_address", "default_address", "addresses"];

/** Each place where a resource states the field. Undefined is a key that was left out, and null a field without a value. */
function valuesOf(field: ProtectedField, resource: Resource, payload: Payload): unknown[] {
  if (field === "email" || field === "phone") return [payload[field]];
  const addresses = ADDRESS_KEYS.flatMap((key) => payload[key]);
  if (field === "address") {
    const isStated = addresses.length < ADDRESS_KEYS.length || addresses.some((one) => one !== undefined);
    return isStated ? addresses.filter(isRecord).map(({ address1 }) => address1) : [undefined];
  }
  const people = [resource === "customers" ? payload : payload.customer, ...addresses];
  return people.filter(isRecord).map(({ first_name }) => first_name);
}

export function omittedIn(resource: Resource, payload: Payload): ProtectedField[] {
  return PROTECTED_FIELDS.filter((field) => valuesOf(field, resource, payload).includes(undefined));
}

/** Those that have a value, and are left out nowhere. */
export function filledIn(resource: Resource, payload: Payload): ProtectedField[] {
  return PROTECTED_FIELDS.filter((field) => {
    const values = valuesOf(field, resource, payload);
    return values.some(Boolean) && !values.includes(undefined);
  });
}
