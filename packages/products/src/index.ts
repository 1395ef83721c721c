export { PRODUCT_ALERTS } from "./alert-kinds.ts";
export type { DecimalMark } from "./amounts.ts";
export { type ImportOptions, importProducts, type Summary, summaryLine } from "./import-products.ts";
export { readProducts } from "./products.ts";
