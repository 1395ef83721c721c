import type { Json } from "../../http-partner.ts";

export function optionNode({ name, linkedMetafield = null, values }: Json): Json {
  return {
    name,
    linkedMetafield,
    optionValues: values.map((value: Json) => ({ linkedMetafieldValue: null, ...value })),
  };
}

/**
 * productSet's input with a name for each value of a linked option, or why it is refused. Such an option takes its
 * values from a metafield, and none by name.
 */
export function setOptions(known: Json[], input: Json): Json | string {
  const productOptions = [];
  for (const option of input.productOptions) {
    const linked = known.find(({ name, linkedMetafield }) => linkedMetafield && name === option.name);
    if (linked && option.values)
      return "An option cannot have both metafield linked and nonlinked option values.";
    if (!linked && option.linkedMetafield) return "No valid metafield definition found for linked option.";
    const values =
      option.values ??
      option.linkedMetafield.values.map((id: string) =>
        linked.values.find((value: Json) => value.linkedMetafieldValue === id),
      );
    if (values.includes(undefined)) return "Invalid metafield value for linked option.";
    productOptions.push({ ...option, values });
  }
  const linkedValues = productOptions.flatMap(({ linkedMetafield, values }) =>
    linkedMetafield ? values : [],
  );
  const named = ({ optionName, name, linkedMetafieldValue }: Json): Json => ({
    optionName,
    name: known.some((option) => option.linkedMetafield && option.name === optionName)
      ? linkedValues.find((value) => value.linkedMetafieldValue === linkedMetafieldValue)?.name
      : name,
  });
  const variants = input.variants.map((one: Json) => ({ ...one, optionValues: one.optionValues.map(named) }));
  return { ...input, productOptions, variants };
}
