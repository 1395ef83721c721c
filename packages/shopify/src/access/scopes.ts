import { DAY } from "@cartwire/contracts";
import { z } from "zod";
import type { AdminClient } from "../admin/client.ts";
import { SCOPES } from "../admin/graphql/operations.ts";

/** Without `read_all_orders`, Shopify hides the orders that were created before this, and raises no error. */
const ORDER_DAYS = 60;

const Installation = z.object({
  currentAppInstallation: z.object({ accessScopes: z.array(z.object({ handle: z.string() })) }),
});

/** By the start of a topic, as the schema's description of each topic has it. */
const TOPIC_SCOPES: [RegExp, string][] = [
  [/^customers\/merge/, "read_customer_merge"],
  [/^customers?[/_.]/, "read_customers"],
  [/^(orders|checkouts|carts|refunds|order_transactions|tender_transactions)\//, "read_orders"],
  [/^(products|collections|inventory_items)\//, "read_products"],
  [/^inventory_levels\//, "read_inventory"],
  [/^(fulfillments|fulfillment_events)\//, "read_fulfillments"],
  [/^discounts\//, "read_discounts"],
  [/^disputes\//, "read_shopify_payments_disputes"],
  [/^draft_orders\//, "read_draft_orders"],
  [/^locations\//, "read_locations"],
  [/^returns\//, "read_returns"],
];

/** Undefined for a topic that needs none, or that is not a common one. */
export function scopeForTopic(topic: string): string | undefined {
  return TOPIC_SCOPES.find(([pattern]) => pattern.test(topic))?.[1];
}

/** Being allowed to write includes reading. */
export async function grantedScopes(client: AdminClient, signal: AbortSignal): Promise<string[]> {
  const { currentAppInstallation } = await client.graphql(SCOPES, {}, Installation, signal);
  return currentAppInstallation.accessScopes.flatMap(({ handle }) => [
    handle,
    handle.replace(/^write_/, "read_"),
  ]);
}

/** What to tell whoever reads orders from `ageMs` ago, unless Shopify shows them all. */
export async function hiddenOrdersNote(
  client: AdminClient,
  ageMs: number,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (ageMs <= ORDER_DAYS * DAY) return undefined;
  const granted = await grantedScopes(client, signal).catch(() => undefined);
  if (granted?.includes("read_all_orders")) return undefined;
  const cause = granted ? "because the app lacks" : "unless the app has";
  return `orders older than ${ORDER_DAYS} days are left out, ${cause} read_all_orders`;
}
