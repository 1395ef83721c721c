import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  gateway: {
    title: "A webhook could not be taken",
    meaning: "The webhook-gateway answered 500. Names the provider, the store and the cause.",
    remedy: "Most senders repeat it; for WooCommerce, `cartwire reconcile`. Report the cause as a bug.",
  },
} satisfies Record<string, AlertKind>;
