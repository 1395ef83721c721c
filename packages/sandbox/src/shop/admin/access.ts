import type { Json } from "../../http-partner.ts";
import type { ShopState } from "./state.ts";

// What Shopify keeps from an app that lacks an approval or a scope.

const DAY = 86_400_000;

/** By approval, REST's names. GraphQL's are those that its schema marks as protected. */
const REST_FIELDS: Record<string, string[]> = {
  name: ["first_name", "last_name"],
  email: ["email", "contact_email"],
  phone: ["phone"],
  address: ["address1", "address2", "zip"],
};
const GRAPHQL_FIELDS: Record<string, string[]> = {
  name: ["firstName", "lastName"],
  email: ["email", "emailAddress"],
  phone: ["phone", "phoneNumber"],
  address: ["address1", "address2", "zip"],
};

/** The recovery URL needs all four approvals. That REST then leaves it out too is assumed. */
function hidden({ unapproved }: ShopState, fields: Record<string, string[]>, url: string): string[] {
  return unapproved.flatMap((approval) => [...(fields[approval] ?? []), url]);
}

export function hiddenInGraphql(shop: ShopState): string[] {
  return hidden(shop, GRAPHQL_FIELDS, "abandonedCheckoutUrl");
}

/** REST writes null for a field without a value, and leaves out one that is not approved. */
export function shownInRest(shop: ShopState, resource: Json): Json {
  const names = hidden(shop, REST_FIELDS, "abandoned_checkout_url");
  function show(value: Json): Json {
    if (Array.isArray(value)) return value.map(show);
    if (typeof value !== "object" || value === null) return value;
    const fields = Object.entries(value).filter(([name]) => !names.includes(name));
    return Object.fromEntries(fields.map(([name, inner]) => [name, show(inner)]));
  }
  return show({ phone: null, ...resource });
}

/** Older orders are missing, without an error. */
export function visibleOrders({ orders, scopes, now }: ShopState): Json[] {
  if (!now || scopes.includes("read_all_orders")) return orders;
  return orders.filter(({ created_at }) => Date.parse(created_at) >= now() - 60 * DAY);
}
