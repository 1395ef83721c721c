import { cellText, InputError } from "@cartwire/tables";
import { currencyOf, type DecimalMark } from "./amounts.ts";
import { type Field, labelOf, MONEY_FIELDS, type SourceRow } from "./columns.ts";
import { CurrencySigns } from "./currencies.ts";
import { handleFrom } from "./handles.ts";
import { type Reading, readRows } from "./read-rows.ts";
import { readValue, type Value } from "./values.ts";

const PRODUCT_FIELDS = [
  "title",
  "descriptionHtml",
  "vendor",
  "productType",
  "tags",
  "status",
  "published",
  "seoTitle",
  "seoDescription",
] as const;
const VARIANT_FIELDS = [
  "sku",
  "price",
  "compareAtPrice",
  "barcode",
  "cost",
  "grams",
  "taxable",
  "requiresShipping",
  "tracked",
  "inventoryPolicy",
  "quantity",
] as const;

export type Values = Partial<Record<Field, Value>>;

export interface Variant {
  /** In the file; 0 for one that only the shop has. */
  line: number;
  id?: string;
  options: string[];
  values: Values;
}

/** As the file or the shop has it. */
export interface Product {
  line: number;
  values: Values;
  optionNames: string[];
  images: { originalSource: string; alt?: string }[];
  variants: Variant[];
  /** The file gave no handle for it, so that was made from its title. */
  hasMadeHandle?: boolean;
}

export interface LineError {
  line: number;
  handle?: string;
  message: string;
}

export interface ProductFile extends Reading {
  /** By handle. One with a faulty row is left out whole, so that no variant of it is taken for deleted. */
  products: Map<string, Product>;
  errors: LineError[];
  /** About the file as a whole. */
  warning?: string;
}

function checkSameTitle({ line, values }: Product, title: Value | undefined): void {
  if (!title || !values.title || title === values.title) return;
  const [given, known] = [title, values.title].map((one) => JSON.stringify(String(one).slice(0, 60)));
  throw new InputError(
    `the Titles ${given} and ${known} (line ${line}) make the same handle; add a Handle to each`,
  );
}

function addRow(product: Product, line: number, values: Values): void {
  for (const field of PRODUCT_FIELDS) {
    const [known, given] = [product.values[field], values[field]];
    if (known !== undefined && given !== undefined && known !== given)
      throw new InputError(`${labelOf(field)} differs from an earlier row's`);
    if (given !== undefined) product.values[field] = given;
  }
  const listed = (suffix: "" | "Name"): string[] => {
    const all = ([1, 2, 3] as const).map((place) => values[`option${place}${suffix}`] as string | undefined);
    const given = all.slice(0, all.findLastIndex(Boolean) + 1);
    if (given.includes(undefined)) throw new InputError("an option is empty, and a later one is not");
    return given as string[];
  };
  if (product.optionNames.length === 0) product.optionNames = listed("Name");
  for (const place of [1, 2, 3] as const) {
    const name = values[`option${place}Name`];
    if (name && name !== product.optionNames[place - 1])
      throw new InputError(`Option${place} Name differs from an earlier row's`);
  }
  if (values.image)
    product.images.push({ originalSource: String(values.image), alt: values.imageAlt as string | undefined });

  const own = VARIANT_FIELDS.filter((field) => values[field] !== undefined);
  const options = listed("");
  // A row for a further image has nothing of a variant.
  if (options.length > 0 || own.some((field) => values[field] !== null))
    product.variants.push({
      line,
      options,
      values: Object.fromEntries(own.map((field) => [field, values[field]])),
    });
}

/** A row without a handle that has another product's title may be a variant of that, so it makes no product. */
function namesakes(products: Map<string, Product>): [handle: string, error: LineError][] {
  const all = [...products];
  const handles = new Map(
    all.filter(([, one]) => !one.hasMadeHandle).map(([handle, one]) => [one.values.title, handle]),
  );
  return all
    .filter(([, { hasMadeHandle, values }]) => hasMadeHandle && handles.has(values.title))
    .map(([handle, { line, values }]) => [
      handle,
      { line, message: `Handle is empty, and ${handles.get(values.title)} has the same Title` },
    ]);
}

/** Rows with one handle are one product, wherever they stand. Throws an `InputError` if the file itself cannot be read. */
export async function readProducts(
  file: string,
  options: { encoding?: string; decimal?: DecimalMark; location?: string },
): Promise<ProductFile> {
  const products = new Map<string, Product>();
  const errors: LineError[] = [];
  const currencies = new CurrencySigns();
  let hasStock = false;

  function take({ line, cells, numbers }: SourceRow): void {
    const values: Values = {};
    hasStock ||= Boolean(cells.quantity);
    let about = "";
    let hasMadeHandle = false;
    try {
      for (const field of new Set<Field>(["handle", "title", ...(Object.keys(cells) as Field[])])) {
        about = `${labelOf(field)} "${cells[field]?.slice(0, 40)}" `;
        if (field !== "quantity" || options.location)
          values[field] = readValue(field, cells[field], numbers?.includes(field) ? "." : options.decimal);
        if (MONEY_FIELDS.includes(field)) currencies.add(currencyOf(cellText(cells[field] ?? "")), line);
        if (field === "title" && !values.handle && values.title) {
          hasMadeHandle = true;
          values.handle = readValue("handle", handleFrom(String(values.title)), undefined);
        }
      }
      about = "";
      if (!values.handle) throw new InputError("Handle is empty");
      const product = products.get(String(values.handle)) ?? {
        line,
        values: {},
        optionNames: [],
        images: [],
        variants: [],
        hasMadeHandle,
      };
      products.set(String(values.handle), product);
      if (hasMadeHandle || product.hasMadeHandle) checkSameTitle(product, values.title);
      addRow(product, line, values);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push({ line, handle: values.handle as string | undefined, message: about + error.message });
    }
  }

  const { ignoredColumns, encoding } = await readRows(file, options.encoding, take);
  if (hasStock && !options.location) ignoredColumns.push(`${labelOf("quantity")} (it needs --location)`);
  for (const [handle, error] of namesakes(products)) {
    products.delete(handle);
    errors.push(error);
  }
  for (const { handle } of errors) products.delete(handle ?? "");
  return { products, errors, ignoredColumns, encoding, warning: currencies.warning() };
}
