import { demand, type Json } from "../../http-partner.ts";
import { Operation } from "./execute.ts";
import { connection } from "./nodes.ts";
import { optionNode, setOptions } from "./product-options.ts";
import type { ShopState } from "./state.ts";

let lastId = 0;
const money = (amount: string): string => Number(amount).toFixed(2);

function variantNode({ item, stock, optionValues, ...variant }: Json, index: number): Json {
  return {
    ...variant,
    position: index + 1,
    selectedOptions: optionValues.map(({ optionName, name }: Json) => ({ name: optionName, value: name })),
    inventoryItem: {
      ...item,
      unitCost: item.cost ? { amount: item.cost } : null,
      inventoryLevel: ({ locationId }: Json) =>
        locationId in stock ? { quantities: [{ quantity: stock[locationId] }] } : null,
    },
  };
}

export function productNode({ variants, productOptions, files, ...product }: Json): Json {
  return {
    ...product,
    options: productOptions.map(optionNode),
    mediaCount: { count: files.length },
    variants: connection(variants.map(variantNode)),
  };
}

function setVariant(known: Json[], { inventoryItem, inventoryQuantities = [], ...input }: Json): Json {
  const blank = {
    id: `gid://shopify/ProductVariant/${++lastId}`,
    sku: null,
    barcode: null,
    price: "0",
    compareAtPrice: null,
    taxable: true,
    inventoryPolicy: "DENY",
    stock: {},
  };
  const before = input.id
    ? known.find(({ id }) => id === input.id)
    : { ...blank, item: { tracked: false, requiresShipping: true, measurement: { weight: null } } };
  demand(before, "that variant is not this product's");
  const variant = { ...before, ...input, item: { ...before.item, ...inventoryItem } };
  const stock = {
    ...before.stock,
    ...Object.fromEntries(
      inventoryQuantities.map(({ locationId, quantity }: Json) => [locationId, quantity]),
    ),
  };
  return {
    ...variant,
    stock,
    price: money(variant.price),
    compareAtPrice: variant.compareAtPrice && money(variant.compareAtPrice),
  };
}

/** Like Shopify's, it keeps the fields that it is not given, deletes the variants that it is not given, and puts the others in the given order. */
function productSet(shop: ShopState, { identifier, input: given }: Json): Json {
  const blank = {
    descriptionHtml: "",
    vendor: "Shop",
    productType: "",
    tags: [],
    status: "ACTIVE",
    files: [],
    productOptions: [{ name: "Title", values: [{ name: "Default Title" }] }],
  };
  const first = () => [setVariant([], { optionValues: [{ optionName: "Title", name: "Default Title" }] })];
  const before = shop.catalogue.get(identifier.handle) ?? {
    ...blank,
    id: `gid://shopify/Product/${++lastId}`,
    variants: first(),
  };
  demand(!given.variants === !given.productOptions, "variants and productOptions go together");
  const input = given.variants ? setOptions(before.productOptions, given) : given;
  if (typeof input === "string")
    return { userErrors: [{ field: ["input", "productOptions"], message: input }] };
  const isDeclared = ({ optionName, name }: Json): boolean =>
    input.productOptions.some(
      (option: Json) =>
        option.name === optionName && option.values.some((value: Json) => value.name === name),
    );
  demand(
    (input.variants ?? []).every(({ optionValues }: Json) => optionValues.every(isDeclared)),
    "an option value is not declared",
  );
  const dear = (input.variants ?? []).findIndex(({ price }: Json) => Number(price) >= 1e18);
  if (dear !== -1)
    return {
      userErrors: [{ field: ["input", "variants", `${dear}`, "price"], message: "Price is too large" }],
    };

  const unstocked = (input.variants ?? []).findIndex(({ id, inventoryQuantities = [] }: Json) => {
    const known = before.variants.find((variant: Json) => variant.id === id);
    return known && inventoryQuantities.some(({ locationId }: Json) => !(locationId in known.stock));
  });
  if (unstocked !== -1)
    return {
      userErrors: [
        { field: ["input", "variants", `${unstocked}`], message: "The item is not stocked at the location" },
      ],
    };

  const variants =
    input.variants
      ?.toSorted((a: Json, b: Json) => (a.position ?? 0) - (b.position ?? 0))
      .map((one: Json) => setVariant(before.variants, one)) ?? before.variants;
  const seo = { title: null, description: null, ...(input.seo ?? before.seo) };
  shop.catalogue.set(identifier.handle, { ...before, ...input, seo, variants });
  return { userErrors: [] };
}

/** Its results come in reverse, since Shopify promises no order. */
export function runBulkMutation(shop: ShopState, { mutation, stagedUploadPath }: Json): Json {
  const upload = shop.uploads.get(stagedUploadPath);
  demand(upload, "nothing was uploaded there");
  const operation = new Operation(mutation);
  const lines = upload
    .trimEnd()
    .split("\n")
    .map((line, __lineNumber) => {
      operation.variables = JSON.parse(line);
      return JSON.stringify({
        data: operation.run({ productSet: (given: Json) => productSet(shop, given) }),
        __lineNumber,
      });
    });
  const number = shop.bulkResults.push({
    lines: lines.reverse(),
    objects: lines.length,
    roots: lines.length,
    looks: 0,
  });
  return { bulkOperation: { id: `gid://shopify/BulkOperation/${number}` }, userErrors: [] };
}
