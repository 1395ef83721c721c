import type { AlertKind } from "@cartwire/contracts";

export const SHOP_ALERTS = {
  shopUnreadable: {
    title: "A shop cannot be read",
    meaning:
      "A poll has met missing access, or a scheduled one has failed twice in a row and is being retried; or the daily `verify` could not list its orders.",
    remedy: "`cartwire doctor` checks its token, its scopes and its access to protected customer data.",
  },
} satisfies Record<string, AlertKind>;
