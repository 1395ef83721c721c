import type { AlertKind } from "@cartwire/contracts";

export const SHOP_ALERTS = {
  shopUnreadable: {
    title: "A shop cannot be read",
    meaning:
      "A scheduled poll has failed twice in a row, and is being retried; or the daily `verify` could not list its orders.",
    remedy: "`cartwire doctor` checks its token and scopes.",
  },
} satisfies Record<string, AlertKind>;
