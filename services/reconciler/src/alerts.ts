import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  ordersUnexplained: {
    title: "Orders are unaccounted for",
    meaning:
      "The daily `verify` found an order that is neither delivered, skipped, waiting nor dead, so **it may be missing**.",
    remedy: "Run the command in the alert, and see [An unexplained order](verify.md#an-unexplained-order).",
  },
  recovered: {
    title: "Missed webhooks were recovered",
    meaning: "The reconciler found changes that no webhook brought.",
    remedy: "If it recurs, check the ingress and `dead-letters list --rejected` for a wrong secret.",
  },
  ordersHidden: {
    title: "Older orders could not be reconciled",
    meaning: "A scheduled run had to look back over 60 days, and Shopify hides such orders from this app.",
    remedy: "Give the app `read_all_orders`, and run the command in the alert.",
  },
  subscriptionRestored: {
    title: "A webhook subscription was restored",
    meaning: "Shopify had deleted it, most likely after failed deliveries.",
    remedy: "Find out why deliveries failed. The reconciler fills the gap.",
  },
  uninstalled: {
    title: "The app was uninstalled from a shop",
    meaning: "That store is no longer polled.",
    remedy: "`cartwire shopify connect`, or remove the store.",
  },
} satisfies Record<string, AlertKind>;
