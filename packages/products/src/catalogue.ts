import { type BulkOperations, operations, parseRow } from "@cartwire/shopify";
import { z } from "zod";
import { plainAmount } from "./amounts.ts";
import type { Product, Variant } from "./products.ts";
import { tagList } from "./values.ts";

const text = z.string().nullable();
const amount = z.string().transform(plainAmount);
const GRAMS = { GRAMS: 1, KILOGRAMS: 1000, OUNCES: 28.349523125, POUNDS: 453.59237 };

const ShopOption = z.object({
  name: z.string(),
  linkedMetafield: z.object({ namespace: z.string(), key: z.string() }).nullish(),
  optionValues: z.array(z.object({ name: z.string(), linkedMetafieldValue: text.optional() })).default([]),
});
export type ShopOption = z.infer<typeof ShopOption>;

const ProductRow = z.object({
  id: z.string(),
  title: text,
  descriptionHtml: text,
  vendor: text,
  productType: text,
  status: text,
  tags: z.array(z.string()).transform((tags) => tagList(tags.join())),
  seo: z.object({ title: text, description: text }),
  options: z.array(ShopOption),
  mediaCount: z.object({ count: z.coerce.number() }).nullable(),
});

const VariantRow = z.object({
  id: z.string(),
  position: z.coerce.number().default(0),
  sku: text,
  barcode: text,
  price: amount,
  compareAtPrice: amount.nullable(),
  taxable: z.boolean(),
  inventoryPolicy: text,
  selectedOptions: z.array(z.object({ value: z.string() })),
  inventoryItem: z.object({
    tracked: z.boolean(),
    requiresShipping: z.boolean(),
    unitCost: z.object({ amount }).nullable(),
    measurement: z.object({
      weight: z
        .object({ unit: z.enum(["GRAMS", "KILOGRAMS", "OUNCES", "POUNDS"]), value: z.coerce.number() })
        .nullable(),
    }),
    inventoryLevel: z.object({ quantities: z.array(z.object({ quantity: z.coerce.number() })) }).nullish(),
  }),
});

export interface ShopProduct extends Product {
  hasImages: boolean;
  options: ShopOption[];
  variants: (Variant & { position: number })[];
}

/** What the shop has of the wanted handles. A result that is short of Shopify's own count is an error, since a missing variant would be deleted. */
export async function fetchCatalogue(
  bulk: BulkOperations,
  wanted: { has(handle: string): boolean },
  location: string | undefined,
): Promise<Map<string, ShopProduct>> {
  const operation = await bulk.untilEnded(await bulk.startQuery(operations.bulkProducts(location)));
  if (operation?.status !== "COMPLETED")
    throw new Error(
      `Reading the catalogue ended as ${operation?.status} (${operation?.errorCode ?? "no code"}). Run it again.`,
    );
  const [byHandle, byId] = [new Map<string, ShopProduct>(), new Map<unknown, ShopProduct>()];
  let rows = 0;
  for await (const line of bulk.lines(operation.url)) {
    // Its ids and amounts are text already.
    const row = parseRow(line, "rounded");
    rows += 1;
    if (!row.__parentId && wanted.has(String(row.handle))) {
      const { id, seo, options, mediaCount, ...own } = ProductRow.parse(row);
      const values = { ...own, seoTitle: seo.title, seoDescription: seo.description };
      const product = {
        line: 0,
        values,
        options,
        optionNames: options.map(({ name }) => name),
        images: [],
        variants: [],
        hasImages: Boolean(mediaCount?.count),
      };
      byHandle.set(String(row.handle), product);
      byId.set(id, product);
    }
    const parent = byId.get(row.__parentId);
    if (!parent) continue;
    const { id, position, selectedOptions, inventoryItem, ...own } = VariantRow.parse(row);
    const {
      unitCost,
      measurement: { weight },
      inventoryLevel,
      ...item
    } = inventoryItem;
    const grams = weight && weight.value * GRAMS[weight.unit];
    parent.variants.push({
      line: 0,
      id,
      position,
      options: selectedOptions.map(({ value }) => value),
      values: {
        ...own,
        ...item,
        cost: unitCost?.amount,
        grams,
        quantity: inventoryLevel?.quantities[0]?.quantity,
      },
    });
  }
  if (rows !== operation.objectCount)
    throw new Error(
      `The catalogue came with ${rows} rows, and Shopify counted ${operation.objectCount}. Run it again.`,
    );
  for (const { variants } of byHandle.values()) variants.sort((a, b) => a.position - b.position);
  return byHandle;
}
