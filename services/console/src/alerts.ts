import type { AlertKind } from "@cartwire/contracts";

export const ALERTS = {
  dataRequested: {
    title: "A customer asks for their data",
    meaning: "See [Privacy](privacy.md).",
    remedy: "`cartwire privacy export`, and send it to the shop's owner.",
  },
  orphans: {
    title: "Events wait for a destination that is gone",
    meaning:
      "A destination was removed, or given a new id without `renamedFrom`. Its work is kept until it ages out.",
    remedy:
      "`cartwire orphans move` or `purge`. See [Changing a running system](changing.md#removing-a-destination).",
  },
  erased: {
    title: "Personal data was erased",
    meaning: "A receipt.",
    remedy: "Pass the erasure on to the destinations that it names.",
  },
} satisfies Record<string, AlertKind>;
