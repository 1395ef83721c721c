import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  dataRequested: {
    title: "A customer asks for their data",
    meaning: "See [Privacy](privacy.md).",
    remedy: "`cartwire privacy export`, and send it to the shop's owner.",
  },
  erased: {
    title: "Personal data was erased",
    meaning: "A receipt.",
    remedy: "Pass the erasure on to the destinations that it names.",
  },
} satisfies Record<string, AlertKind>;
