import { InputError } from "@cartwire/tables";
import type { ShopOption, ShopProduct } from "./catalogue.ts";
import { handleFrom } from "./handles.ts";
import type { Product, Variant } from "./products.ts";

/** An option as it is to be sent. */
export interface Option {
  name: string;
  values: string[];
  /** For an option whose values come from a metafield: that, and what stands in it for each value. */
  link?: { namespace: string; key: string; ids: Map<string, string> };
}

/** A spreadsheet saves `+2.00` as `2`, and Shopify's export names a linked value by its handle. */
function shopSpelling(value: string, option: ShopOption | undefined, known: Set<string>): string {
  if (known.has(value)) return value;
  const alike = [...known].filter(
    (name) =>
      name.normalize() === value.normalize() ||
      (/^[-+]?\d+([.,]\d+)?$/.test(name) &&
        String(Number(name.replace(",", "."))) === value.replace(",", ".")) ||
      (option?.linkedMetafield && handleFrom(name) === handleFrom(value)),
  );
  return alike.length === 1 ? (alike[0] as string) : value;
}

/** The file's options in the shop's order, and their values in its spelling. */
export function alignOptions(
  product: Product,
  shop: ShopProduct | undefined,
): Pick<Product, "optionNames" | "variants"> {
  const given = product.optionNames.length > 0 ? product.optionNames : (shop?.optionNames ?? ["Title"]);
  if (!shop) return { optionNames: given, variants: product.variants };
  const isSameSet = given.toSorted().join() === shop.optionNames.toSorted().join();
  const optionNames = isSameSet ? shop.optionNames : given;
  const columns = optionNames.map((name) => {
    const [from, place] = [given.indexOf(name), shop.optionNames.indexOf(name)];
    const inFile = new Set(product.variants.map(({ options }) => options[from]));
    // A value that the file has in the shop's spelling too is another value.
    const known = new Set(shop.variants.flatMap(({ options }) => options[place] ?? []));
    return (options: string[]): string => {
      const value = options[from] as string;
      const spelled = shopSpelling(value, shop.options[place], known);
      return inFile.has(spelled) ? value : spelled;
    };
  });
  const variants = product.variants.map((variant) =>
    variant.options.length === given.length
      ? { ...variant, options: columns.map((valueIn) => valueIn(variant.options)) }
      : variant,
  );
  return { optionNames, variants };
}

/** Values that the shop has keep its order. Throws an `InputError` for what would break an option's link. */
export function optionsToSend(
  names: string[],
  variants: Variant[],
  present: ShopOption[],
  line: number,
): Option[] {
  const dropped = present.find(({ name, linkedMetafield }) => linkedMetafield && !names.includes(name));
  if (dropped)
    throw new InputError(
      `the option ${dropped.name} is linked to a metafield; rename or remove it in Shopify`,
      line,
    );
  return names.map((name, index) => {
    const { optionValues = [], linkedMetafield } = present.find((one) => one.name === name) ?? {};
    const used = new Set(variants.map(({ options }) => options[index] as string));
    const values = [
      ...new Set([...optionValues.map((one) => one.name).filter((one) => used.has(one)), ...used]),
    ];
    if (!linkedMetafield) return { name, values };

    const ids = new Map(optionValues.map((one) => [one.name, one.linkedMetafieldValue ?? ""]));
    const stranger = variants.find(({ options }) => !ids.get(options[index] as string));
    if (stranger)
      throw new InputError(
        `the option ${name} is linked to a metafield, and has no value "${stranger.options[index]}"; add it in Shopify first`,
        stranger.line || line,
      );
    return { name, values, link: { ...linkedMetafield, ids } };
  });
}
