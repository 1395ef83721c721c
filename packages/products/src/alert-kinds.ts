import type { AlertKind } from "@cartwire/contracts";

export const PRODUCT_ALERTS = {
  productsImported: {
    title: "Products were imported",
    meaning: "A summary.",
    remedy: "Nothing.",
  },
  productsFailed: {
    title: "A product import had errors",
    meaning: "The rest of the file went in.",
    remedy: "Mend the lines that the command has named, and run it again.",
  },
} satisfies Record<string, AlertKind>;
