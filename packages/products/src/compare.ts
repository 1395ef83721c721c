import { InputError, unguarded, withoutPointZero } from "@cartwire/tables";
import type { ShopProduct } from "./catalogue.ts";
import { type Field, labelOf } from "./columns.ts";
import { looksLikeDate } from "./date-like.ts";
import { alignOptions, type Option, optionsToSend } from "./options.ts";
import type { LineError, Product, Values, Variant } from "./products.ts";
import type { Value } from "./values.ts";

const MAX_VARIANTS = 2048;

/** What is to be sent for one product. Its values are only those that differ. */
export interface Update extends Pick<Product, "line" | "values" | "images"> {
  handle: string;
  isNew: boolean;
  /** Every variant that the product is to have, since productSet deletes the others. Absent leaves them all alone. */
  variants?: Variant[];
  /** They go with the variants. */
  options?: Option[];
  /** Where the shop will not be as the file says, and why. */
  notes: LineError[];
  /** For people. Empty if there is nothing to send. */
  changes: string[];
  /** Variants that the file lacks, and that stay. */
  kept: number;
}

function isSame(field: Field, wanted: Value | undefined, present: Value | undefined): boolean {
  // Shopify lays HTML out anew, and keeps a weight in the shop's own unit.
  if (field === "descriptionHtml")
    return String(wanted).replace(/\s*(<|>)\s*/g, "$1") === String(present).replace(/\s*(<|>)\s*/g, "$1");
  if (field === "grams") return Math.abs(Number(wanted) - Number(present)) < 0.5;
  // A SKU may really end in `.0`.
  if (field === "sku" && wanted === withoutPointZero(String(present))) return true;
  return (wanted ?? "") === (present ?? "");
}

function differing(wanted: Values, present: Values | undefined, changes: string[], prefix = ""): Values {
  if (!present) return wanted;
  const entries = (Object.entries(wanted) as [Field, Value][]).filter(
    ([field, value]) => !isSame(field, value, present[field]),
  );
  const shown = (value: Value | undefined): string => String(value ?? "none").slice(0, 60);
  changes.push(
    ...entries.map(
      ([field, value]) => `${prefix}${labelOf(field)}: ${shown(present[field])} → ${shown(value)}`,
    ),
  );
  return Object.fromEntries(entries);
}

const nameOf = ({ options }: Variant): string => options.join(" / ");
const keyOf = ({ options }: Variant): string => JSON.stringify(options.map(unguarded));

/** By options first, and then by SKU, so that a renamed size keeps its variant with its stock and history. */
function pair(wanted: Variant[], present: Variant[]): (Variant | undefined)[] {
  const free = new Map(present.map((variant) => [keyOf(variant), variant]));
  function take(found: Variant | undefined): Variant | undefined {
    if (found) free.delete(keyOf(found));
    return found;
  }
  return wanted
    .map((variant) => take(free.get(keyOf(variant))))
    .map((found, index) => {
      const { values, options } = wanted[index] as Variant;
      const isTheOnlyOne = options.length === 0 && wanted.length === 1 && present.length === 1;
      const alike = found
        ? []
        : [...free.values()].filter(
            (one) => isTheOnlyOne || (values.sku && isSame("sku", values.sku, one.values.sku)),
          );
      return found ?? take(alike.length === 1 ? alike[0] : undefined);
    });
}

function checkVariants(variants: Variant[], optionNames: string[], line: number): void {
  if (variants.length > MAX_VARIANTS)
    throw new InputError(`a product has at most ${MAX_VARIANTS} variants`, line);
  const seen = new Set<string>();
  for (const variant of variants) {
    if (variant.options.length !== optionNames.length && variant.line === 0)
      throw new InputError(
        `the shop's variant ${nameOf(variant)} does not fit these options, and removing it needs --allow-delete`,
        line,
      );
    if (variant.options.length !== optionNames.length)
      throw new InputError(
        `it needs a value for each option, and only for those: ${optionNames.join(", ")}`,
        variant.line,
      );
    if (seen.has(keyOf(variant)))
      throw new InputError(`the variant ${nameOf(variant)} is there twice`, variant.line || line);
    seen.add(keyOf(variant));
  }
}

type Note = (line: number, message: string) => void;

/** The import manages no sales channel, so a product that is not to be published is kept from going on sale by its status. */
function productValues(
  { line, values: { published, ...values } }: Product,
  shop: ShopProduct | undefined,
  note: Note,
): Values {
  const isOnSale = (status: Value | undefined): boolean => status === "ACTIVE" || status === "UNLISTED";
  const present = shop?.values.status;
  if (published !== false || !isOnSale(values.status ?? present ?? "ACTIVE")) return values;
  if (isOnSale(present)) {
    note(
      line,
      "Published is false, and its sales channels stay as they are; unpublish it in Shopify, or set Status to draft",
    );
    return values;
  }
  const status = present ?? "DRAFT";
  note(line, `Published is false, so its status is ${String(status).toLowerCase()}`);
  return { ...values, status };
}

/** What can be sent of the file's values for a variant that the shop has. */
function variantValues(variant: Variant, partner: Variant, note: Note): Values {
  for (const field of ["sku", "barcode"] as const) {
    const [wanted, present] = [variant.values[field], String(partner.values[field])];
    if (/^0+\d+$/.test(present) && wanted === present.replace(/^0+/, ""))
      throw new InputError(
        `${labelOf(field)} "${wanted}" is the shop's "${present}" without its zeros; export that column as text`,
        variant.line,
      );
  }
  const { quantity, ...others } = variant.values;
  // productSet refuses the whole product for a quantity where a variant is not stocked.
  if (partner.values.quantity !== undefined) return variant.values;
  if (quantity)
    note(
      variant.line,
      `${nameOf(variant)} is not stocked at this location, so its quantity was not set; stock it there in Shopify`,
    );
  return others;
}

/** It may really be a date, as for a course, so it is imported. Each value is named once. */
function noteDates(wanted: Variant[], present: Variant[], note: Note): void {
  const seen = new Set(present.flatMap(({ options }) => options));
  for (const { line, options } of wanted)
    for (const value of options) {
      if (!seen.has(value) && looksLikeDate(value))
        note(
          line,
          `the option value "${value}" looks like a date; if a spreadsheet made it from a value such as 8-10 or 2/3, export that column as text`,
        );
      seen.add(value);
    }
}

/** Throws an `InputError` for a product that cannot be sent. */
export function compare(
  handle: string,
  product: Product,
  shop: ShopProduct | undefined,
  allowDelete: boolean,
): Update {
  const {
    line,
    values: { title },
  } = product;
  if (!shop && !title) throw new InputError("a new product needs a Title", line);
  if (shop && product.hasMadeHandle && shop.values.title !== title)
    throw new InputError(
      `Handle is empty, and the one made from its Title belongs to "${shop.values.title}"`,
      line,
    );
  const changes: string[] = shop ? [] : ["new"];
  const notes: LineError[] = [];
  const note: Note = (line, message) => void notes.push({ line, handle, message });
  if (!shop && product.hasMadeHandle) note(line, "this handle was made from the Title");
  const values = differing(productValues(product, shop, note), shop?.values, changes);
  // Shopify takes the two together, and clears the one that is left out.
  if (values.seoTitle ?? values.seoDescription)
    for (const field of ["seoTitle", "seoDescription"] as const) values[field] ??= shop?.values[field];
  // It gives an image a new address, so one that it has cannot be compared with the file's.
  const images = shop?.hasImages ? [] : product.images;
  if (shop && images.length > 0) changes.push(`images: none → ${images.length}`);
  const update = { handle, line, isNew: !shop, values, images, changes, notes, kept: 0 };
  const noteNoPrice = (line: number): void => note(line, "a new variant has no price, so it costs 0.00");
  if (product.variants.length === 0) {
    if (!shop) noteNoPrice(line);
    return update;
  }

  const before = changes.length;
  const { optionNames, variants: wanted } = alignOptions(product, shop);
  if (shop && optionNames.join() !== shop.optionNames.join())
    changes.push(`options: ${shop.optionNames.join(", ")} → ${optionNames.join(", ")}`);
  const present = shop?.variants ?? [];
  noteDates(wanted, present, note);
  const partners = pair(wanted, present);
  const given = wanted.map((variant, index): Variant => {
    const partner = partners[index];
    const options =
      variant.options.length > 0
        ? variant.options
        : (partner?.options ?? (optionNames.join() === "Title" ? ["Default Title"] : []));
    const named = { ...variant, options, id: partner?.id };
    if (shop && (!partner || nameOf(partner) !== nameOf(named)))
      changes.push(partner ? `${nameOf(partner)} → ${nameOf(named)}` : `${nameOf(named)}: new`);
    if (!partner && named.values.price === undefined) noteNoPrice(variant.line);
    if (!partner) return named;
    return {
      ...named,
      values: differing(variantValues(named, partner, note), partner.values, changes, `${nameOf(named)}: `),
    };
  });
  const others = present.filter((one) => !partners.includes(one));
  if (allowDelete) changes.push(...others.map((one) => `${nameOf(one)}: deleted`));
  const all = allowDelete ? given : [...given, ...others.map((one) => ({ ...one, values: {} }))];
  checkVariants(all, optionNames, line);

  const kept = allowDelete ? 0 : others.length;
  if (shop && changes.length === before) return { ...update, kept };
  // The list's order becomes the shop's, so those that it has stay as they stand, and new ones follow.
  const places = new Map(present.map(({ id }, index) => [id, index]));
  const placeOf = ({ id }: Variant): number => places.get(id) ?? present.length;
  const variants = all.toSorted((a, b) => placeOf(a) - placeOf(b));
  return {
    ...update,
    kept,
    variants,
    options: optionsToSend(optionNames, variants, shop?.options ?? [], line),
  };
}
