import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  actitoBatch: {
    title: "An Actito batch has failed",
    meaning: "It is being retried, and later changes wait.",
    remedy: "Check the key's rights and the destination's `paths`, or the SFTP login with `cartwire doctor`.",
  },
} satisfies Record<string, AlertKind>;
