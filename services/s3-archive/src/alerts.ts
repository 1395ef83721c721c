import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  archiveBatch: {
    title: "An archive could not be written",
    meaning: "The batch is being retried, and later events wait behind it.",
    remedy:
      "Run `cartwire doctor --write`, and check the bucket, the endpoint and the key's right to put objects.",
  },
} satisfies Record<string, AlertKind>;
