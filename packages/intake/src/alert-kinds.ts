import type { AlertKind } from "@cartwire/contracts";

export const SHOPIFY_ALERTS = {
  orderService: {
    title: "Shopify Order Service Flow Failure",
    meaning: "The gateway answered 500. Names the order or customer, and the cause.",
    remedy: "Shopify repeats it for four hours. After that, `cartwire reconcile`. Report the cause as a bug.",
  },
  customerService: {
    title: "Shopify Customer Service Flow Failure",
    meaning: "The gateway answered 500. Names the order or customer, and the cause.",
    remedy: "Shopify repeats it for four hours. After that, `cartwire reconcile`. Report the cause as a bug.",
  },
} satisfies Record<string, AlertKind>;

export const PROVIDER_ALERTS = {
  gateway: {
    title: "A webhook could not be taken",
    meaning: "The webhook-gateway answered 500. Names the provider, the store and the cause.",
    remedy: "Most senders repeat it; for WooCommerce, `cartwire reconcile`. Report the cause as a bug.",
  },
} satisfies Record<string, AlertKind>;
