import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { startShopAdmin } from "@cartwire/sandbox";
import { CARTWIRE, measure, target } from "./measure.ts";
import { Rig, storeOf } from "./rig/rig.ts";

const PRODUCTS = 10_000;
const SIZES = ["XS", "S", "M", "L", "XL"];

function catalogue(price: string): string {
  const rows = Array.from({ length: PRODUCTS }, (_, n) =>
    SIZES.map((size, index) => {
      const own =
        index === 0
          ? `Shoe ${n},<p>${"A shoe for every day. ".repeat(20)}</p>,Acme,"shoes, new",Size,https://example.com/${n}.png`
          : ",,,,,";
      return `shoe-${n},${own},${size},S-${n}-${size},${price},${4e12 + 5 * n + index},450,TRUE`;
    }),
  );
  return `Handle,Title,Body (HTML),Vendor,Tags,Option1 Name,Image Src,Option1 Value,Variant SKU,Variant Price,Variant Barcode,Variant Grams,Variant Taxable\n${rows.flat().join("\n")}\n`;
}

export function benchProducts(): Promise<boolean> {
  console.log(`\nImporting ${PRODUCTS} products of ${SIZES.length} variants into the sandbox's shop`);
  return Rig.run(async (rig) => {
    const shop = await rig.own(startShopAdmin("s0.myshopify.com"));
    const admin = { url: shop.url, clientId: shop.app.clientId, clientSecret: shop.app.clientSecret };
    await rig.startNats();
    await rig.configure(await rig.connect(), { stores: [{ ...storeOf("s0"), admin }] });
    const file = join(rig.folder, "erp.csv");
    const peaks: number[] = [];
    for (const [name, price, sends] of [
      ["all new", "59.90", true],
      ["unchanged", "59.90", false],
      ["every price changed", "49.90", true],
    ] as const) {
      writeFileSync(file, catalogue(price));
      const before = shop.uploads.size;
      const { seconds, peakMb } = await measure(
        process.execPath,
        [CARTWIRE, "shopify", "products", "import", file],
        { env: rig.env },
      );
      const right = [...shop.catalogue.values()]
        .flatMap(({ variants }) => variants)
        .filter((variant) => variant.price === price).length;
      if (right !== PRODUCTS * SIZES.length || shop.uploads.size > before !== sends)
        throw new Error(`the shop is wrong after "${name}"`);
      console.log(`  ${name}: ${seconds.toFixed(1)} s, ${peakMb.toFixed(0)} MB`);
      peaks.push(peakMb);
    }
    return target("under 300 MB", `${Math.max(...peaks).toFixed(0)} MB`, Math.max(...peaks) < 300);
  });
}
