import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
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
