import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  orderAdapter: {
    title: "Shopify Order Adapter Flow Failure",
    meaning: "An export failed, and is being retried. Names the folder and the cause.",
    remedy:
      "`cartwire doctor --write` tries the login, the keys and an upload. If the alert names `upload: direct`, see [Upload](order-file.md#upload).",
  },
  orderFileLate: {
    title: "Order file near its deadline",
    meaning: "A file is unsent `deadlineWarningMinutes` before `deadlineUtc`.",
    remedy:
      "Mend the cause of the failure before it, or resume the destination. Tell the CDP if it will be late.",
  },
  keyExpiring: {
    title: "A PGP key is about to expire",
    meaning: "Within 30 days. After that no file can be built.",
    remedy: "Get the CDP's new key, and apply it.",
  },
} satisfies Record<string, AlertKind>;
