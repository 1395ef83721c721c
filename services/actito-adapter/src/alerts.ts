import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  actitoBatch: {
    title: "An Actito batch has failed",
    meaning: "It is being retried, and later changes wait.",
    remedy: "Check the key's rights and the destination's `paths`, or the SFTP login with `cartwire doctor`.",
  },
  actitoErrorFile: {
    title: "An Actito import's error file cannot be read",
    meaning: "The batch has gone on, and some of its rows may have been rejected.",
    remedy:
      "Read the import's result in Actito, and replay what it rejected with `--force`. Check `paths.etlErrors` and the key's rights.",
  },
} satisfies Record<string, AlertKind>;
