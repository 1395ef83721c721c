import { InputError } from "@cartwire/tables";
import type { ShopProduct } from "./catalogue.ts";
import { type Field, labelOf } from "./columns.ts";
import type { Product, Values, Variant } from "./products.ts";
import type { Value } from "./values.ts";

const MAX_VARIANTS = 2048;

/** What is to be sent for one product. Its values are only those that differ. */
export interface Update extends Omit<Product, "variants"> {
  handle: string;
  isNew: boolean;
  /** Every variant that the product is to have, since productSet deletes the others. Absent leaves them all alone. */
  variants?: Variant[];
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
const keyOf = ({ options }: Variant): string => JSON.stringify(options);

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
        : [...free.values()].filter((one) => isTheOnlyOne || (values.sku && one.values.sku === values.sku));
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

/** Throws an `InputError` for a product that cannot be sent. */
export function compare(
  handle: string,
  product: Product,
  shop: ShopProduct | undefined,
  allowDelete: boolean,
): Update {
  const { line } = product;
  if (!shop && !product.values.title) throw new InputError("a new product needs a Title", line);
  const changes: string[] = shop ? [] : ["new"];
  const values = differing(product.values, shop?.values, changes);
  // Shopify takes the two together, and clears the one that is left out.
  if (values.seoTitle ?? values.seoDescription)
    for (const field of ["seoTitle", "seoDescription"] as const) values[field] ??= shop?.values[field];
  // It gives an image a new address, so one that it has cannot be compared with the file's.
  const images = shop?.hasImages ? [] : product.images;
  if (shop && images.length > 0) changes.push(`images: none → ${images.length}`);
  const optionNames = product.optionNames.length > 0 ? product.optionNames : (shop?.optionNames ?? ["Title"]);
  const update = { handle, line, isNew: !shop, values, images, optionNames, changes, kept: 0 };
  if (product.variants.length === 0) return update;

  const before = changes.length;
  if (shop && optionNames.join() !== shop.optionNames.join())
    changes.push(`options: ${shop.optionNames.join(", ")} → ${optionNames.join(", ")}`);
  const partners = pair(product.variants, shop?.variants ?? []);
  const variants = product.variants.map((variant, index): Variant => {
    const partner = partners[index];
    const options =
      variant.options.length > 0
        ? variant.options
        : (partner?.options ?? (optionNames.join() === "Title" ? ["Default Title"] : []));
    const named = { ...variant, options, id: partner?.id };
    if (shop && (!partner || keyOf(partner) !== keyOf(named)))
      changes.push(partner ? `${nameOf(partner)} → ${nameOf(named)}` : `${nameOf(named)}: new`);
    return { ...named, values: differing(variant.values, partner?.values, changes, `${nameOf(named)}: `) };
  });
  const others = shop?.variants.filter((one) => !partners.includes(one)) ?? [];
  if (allowDelete) changes.push(...others.map((one) => `${nameOf(one)}: deleted`));
  else variants.push(...others.map((one) => ({ ...one, values: {} })));
  checkVariants(variants, optionNames, line);
  return {
    ...update,
    variants: !shop || changes.length > before ? variants : undefined,
    kept: allowDelete ? 0 : others.length,
  };
}
