import type { Update } from "./compare.ts";
import type { Option } from "./options.ts";
import type { Variant } from "./products.ts";

function unlessEmpty<T extends object>(fields: T): T | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}

/** Shopify takes a linked option's values only as they stand in its metafield. */
function optionInput({ name, values, link }: Option): object {
  if (!link) return { name, values: values.map((value) => ({ name: value })) };
  const { ids, ...metafield } = link;
  return { name, linkedMetafield: { ...metafield, values: values.map((value) => ids.get(value)) } };
}

function valueInput({ name: optionName, link }: Option, name: string): object {
  return link ? { optionName, linkedMetafieldValue: link.ids.get(name) } : { optionName, name };
}

function variantInput(
  { id, options, values }: Variant,
  position: number,
  productOptions: Option[],
  locationId: string | undefined,
): object {
  const { cost, grams, requiresShipping, tracked, quantity, ...own } = values;
  const measurement = grams === undefined ? undefined : { weight: { unit: "GRAMS", value: grams } };
  return {
    id,
    position,
    optionValues: productOptions.map((option, index) => valueInput(option, options[index] as string)),
    ...own,
    inventoryItem: unlessEmpty({ cost, requiresShipping, tracked, measurement }),
    inventoryQuantities: quantity === undefined ? undefined : [{ locationId, name: "available", quantity }],
  };
}

/** One line of productSet's variables. It goes by handle, so sending it twice makes no second product. */
export function variablesLine(
  { handle, values, options, images, variants }: Update,
  locationId: string | undefined,
): string {
  const { tags, seoTitle, seoDescription, ...own } = values;
  const input = {
    handle,
    ...own,
    tags: tags === undefined ? undefined : String(tags).split(", "),
    seo: unlessEmpty({ title: seoTitle, description: seoDescription }),
    files: images.length > 0 ? images.map((image) => ({ ...image, contentType: "IMAGE" })) : undefined,
    productOptions: options?.map(optionInput),
    variants: variants?.map((variant, index) => variantInput(variant, index + 1, options ?? [], locationId)),
  };
  return `${JSON.stringify({ identifier: { handle }, input })}\n`;
}
