import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LeakyBucket, startShopAdmin } from "@cartwire/sandbox";
import { owned, storeConfig } from "./fixtures.ts";
import { startSystem } from "./system.ts";

export const PRODUCTS_CSV = `Handle,Title,Body (HTML),Vendor,Tags,Status,SEO Title,Option1 Name,Option1 Value,Variant SKU,Variant Price,Variant Compare At Price,Variant Barcode,Variant Grams,Variant Taxable,Variant Inventory Tracker,Variant Inventory Policy,Variant Inventory Qty,Cost per item,Image Src,Gift Card
tea,Thé vert,"<p>Green,
and good</p>",Acme,"b, a",active,Tea,Size,S,T-S,4.50,5.00,'00123,100,TRUE,shopify,deny,3,1.10,https://example.com/1.png,FALSE
tea,,,,,,,,L,T-L,"1,204.00",,,200,FALSE,shopify,continue,0,,,
tea,,,,,,,,,,,,,,,,,,,https://example.com/2.png,
mug,Mug,,,,draft,,,,M-1,9,,,,,,,,,,
`;

/** By default the lease is long, so that a command on a busy machine does not lose it. */
export async function startProductSystem(env = { CARTWIRE_LEASE_MS: "60000" }) {
  const system = await startSystem({ env });
  const shop = await owned(startShopAdmin("acme-fr.myshopify.com"));
  shop.graphqlBucket = new LeakyBucket(1e6, 1e5);
  const { clientId, clientSecret } = shop.app;
  await system.configure({
    stores: [storeConfig("acme-fr", { admin: { url: shop.url, clientId, clientSecret } })],
  });
  async function run(content, ...flags) {
    await writeFile(join(system.folder, "erp"), content);
    const { stdout, ...rest } = await system.cli("shopify", "products", "import", "erp", "--json", ...flags);
    return { ...rest, ...(stdout && JSON.parse(stdout)) };
  }
  const variants = (handle) =>
    shop.catalogue
      .get(handle)
      .variants.map(({ optionValues, sku, price }) => `${optionValues[0].name} ${sku} ${price}`);
  return { ...system, shop, run, variants };
}
