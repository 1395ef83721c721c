import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  deltaDone: {
    title: "File Processor Success",
    meaning: "A [delta](files.md#deltas) is done.",
    remedy: "Nothing.",
  },
  deltaFailed: {
    title: "File Processor Failure",
    meaning: "A delta failed, and later ones of its region wait.",
    remedy: "Mend the file that it names, and retry the dead letter.",
  },
  deltaEarly: {
    title: "File Processor Delta Out Of Order",
    meaning: "A delta waits for an earlier one.",
    remedy: "Submit the missing one, or `cartwire files skip` it.",
  },
} satisfies Record<string, AlertKind>;
