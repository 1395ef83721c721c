import type { Update } from "./compare.ts";
import type { Variant } from "./products.ts";

function unlessEmpty<T extends object>(fields: T): T | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}

function variantInput(
  { id, options, values }: Variant,
  optionNames: string[],
  locationId: string | undefined,
): object {
  const { cost, grams, requiresShipping, tracked, quantity, ...own } = values;
  const measurement = grams === undefined ? undefined : { weight: { unit: "GRAMS", value: grams } };
  return {
    id,
    optionValues: options.map((name, index) => ({ optionName: optionNames[index], name })),
    ...own,
    inventoryItem: unlessEmpty({ cost, requiresShipping, tracked, measurement }),
    inventoryQuantities: quantity === undefined ? undefined : [{ locationId, name: "available", quantity }],
  };
}

/** One line of productSet's variables. It goes by handle, so sending it twice makes no second product. */
export function variablesLine(
  { handle, values, optionNames, images, variants }: Update,
  locationId: string | undefined,
): string {
  const { tags, seoTitle, seoDescription, ...own } = values;
  const valuesOf = (index: number): object[] =>
    [...new Set(variants?.map(({ options }) => options[index]))].map((name) => ({ name }));
  const input = {
    handle,
    ...own,
    tags: tags === undefined ? undefined : String(tags).split(", "),
    seo: unlessEmpty({ title: seoTitle, description: seoDescription }),
    files: images.length > 0 ? images.map((image) => ({ ...image, contentType: "IMAGE" })) : undefined,
    productOptions: variants && optionNames.map((name, index) => ({ name, values: valuesOf(index) })),
    variants: variants?.map((variant) => variantInput(variant, optionNames, locationId)),
  };
  return `${JSON.stringify({ identifier: { handle }, input })}\n`;
}
