import { EventName, matchesTopic } from "@cartwire/contracts";
import { eventForTopic, topicsFor } from "./decode-webhook.ts";

const CHANGES = "create update delete";

/** What a `*` in a route's `topics` stands for. Shopify has more, and a route can name any of those in full. */
const ACTIONS: Record<string, string> = {
  checkouts: "delete",
  collections: CHANGES,
  customers: "disable enable",
  discounts: CHANGES,
  disputes: "create update",
  draft_orders: CHANGES,
  fulfillment_events: "create delete",
  fulfillments: "create update",
  inventory_items: CHANGES,
  inventory_levels: "connect update disconnect",
  locations: `${CHANGES} activate deactivate`,
  order_transactions: "create",
  orders: "delete edited partially_fulfilled",
  products: CHANGES,
  refunds: "create",
  returns: "request approve decline cancel close reopen update",
  shop: "update",
  tender_transactions: "create",
};

function commonTopics(): string[] {
  return Object.entries(ACTIONS).flatMap(([resource, actions]) =>
    actions.split(" ").map((action) => `${resource}/${action}`),
  );
}

/** Those that Cartwire maps, and the common ones. */
export function knownTopics(): string[] {
  return [...EventName.options.flatMap(topicsFor), ...commonTopics()];
}

/** The topics to subscribe to for a raw route's patterns. Those without a `/` are other providers'. */
export function rawTopics(patterns: string[]): string[] {
  const ofShopify = patterns.filter((pattern) => pattern.includes("/"));
  return [
    ...ofShopify.filter((pattern) => !pattern.endsWith("*")),
    ...commonTopics().filter((topic) => matchesTopic(ofShopify, topic)),
  ].filter((topic) => !eventForTopic(topic));
}
