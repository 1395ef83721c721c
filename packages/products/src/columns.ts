import { sameName } from "@cartwire/tables";

/** Each field under the names of Shopify's older and newer CSV, and of its APIs. */
const NAMES = {
  handle: ["Handle", "URL handle"],
  title: ["Title"],
  descriptionHtml: ["Body (HTML)", "Description", "descriptionHtml", "body_html"],
  vendor: ["Vendor"],
  productType: ["Type", "Product type"],
  tags: ["Tags"],
  status: ["Status"],
  published: ["Published", "Published on online store"],
  seoTitle: ["SEO Title"],
  seoDescription: ["SEO Description"],
  image: ["Image Src", "Product image URL"],
  imageAlt: ["Image Alt Text"],
  option1Name: ["Option1 Name"],
  option2Name: ["Option2 Name"],
  option3Name: ["Option3 Name"],
  option1: ["Option1 Value", "option1"],
  option2: ["Option2 Value", "option2"],
  option3: ["Option3 Value", "option3"],
  sku: ["Variant SKU", "SKU"],
  price: ["Variant Price", "Price"],
  compareAtPrice: ["Variant Compare At Price", "Compare-at price"],
  barcode: ["Variant Barcode", "Barcode", "Variant Barcodes", "Barcodes"],
  cost: ["Cost per item", "cost"],
  grams: ["Variant Grams", "Weight value (grams)", "grams"],
  taxable: ["Variant Taxable", "Charge tax", "taxable"],
  requiresShipping: ["Variant Requires Shipping", "Requires shipping"],
  tracked: ["Variant Inventory Tracker", "Inventory tracker"],
  inventoryPolicy: ["Variant Inventory Policy", "Continue selling when out of stock", "inventoryPolicy"],
  quantity: ["Variant Inventory Qty", "Inventory quantity"],
};

export type Field = keyof typeof NAMES;
export const MONEY_FIELDS: Field[] = ["price", "compareAtPrice", "cost"];
export const COLUMN_NAMES = Object.values(NAMES).flat();

/** One row of a product's. A field is absent if the file has no such column. */
export interface SourceRow {
  line: number;
  cells: Partial<Record<Field, string>>;
  /** The cells that were numbers in JSON, whose decimal mark is always a point. */
  numbers?: Field[];
}

export function fieldNamed(name: string): Field | undefined {
  return (Object.keys(NAMES) as Field[]).find((field) => NAMES[field].some((known) => sameName(known, name)));
}

export function labelOf(field: Field): string {
  return NAMES[field][0] ?? field;
}
