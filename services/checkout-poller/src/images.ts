import { HOUR, isRecord, MINUTE } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import type { AdminApi, PolledStore } from "@cartwire/shopify";

const REFRESH_MS = 4 * HOUR;
const PAUSE_AFTER_FAILURE_MS = MINUTE;

interface Images {
  /** Null for a product that has no image, or is gone. */
  urls: Map<string, string | null>;
  staleAt: number;
  failedAt: number;
}

/** Each store's product images, in memory. A reminder without its picture is better than none, so this never fails. */
export class ImageCache {
  private readonly stores = new Map<string, Images>();

  constructor(private readonly context: Context) {}

  async addTo(lines: unknown, store: PolledStore, api: AdminApi): Promise<unknown> {
    if (!api.productImages || !Array.isArray(lines) || !lines.every(isRecord)) return lines;
    const products = lines.flatMap(({ product_id }) => (product_id ? String(product_id) : []));
    const urls = await this.lookUp(store, products, api.productImages);
    return lines.map((line) => ({ ...line, image_url: urls.get(String(line.product_id)) ?? null }));
  }

  private async lookUp(
    store: PolledStore,
    products: string[],
    fetch: NonNullable<AdminApi["productImages"]>,
  ): Promise<Images["urls"]> {
    const { clock, log } = this.context;
    const images = this.stores.get(store.id) ?? { urls: new Map(), staleAt: 0, failedAt: 0 };
    this.stores.set(store.id, images);

    async function load(ids?: string[]): Promise<void> {
      if (clock.now() < images.failedAt + PAUSE_AFTER_FAILURE_MS) return;
      try {
        const found = new Map(ids?.map((id): [string, string | null] => [id, null]));
        for await (const [id, url] of fetch(ids)) found.set(id, url);
        if (ids) for (const [id, url] of found) images.urls.set(id, url);
        else images.urls = found;
      } catch (error) {
        // After a failed refresh, single products are still worth asking for.
        if (ids) images.failedAt = clock.now();
        log.warn({ store: store.id, error }, "cannot read product images");
      }
    }

    if (clock.now() >= images.staleAt) {
      images.staleAt = clock.now() + REFRESH_MS;
      await load();
    }
    const missing = [...new Set(products)].filter((id) => !images.urls.has(id));
    if (missing.length > 0) await load(missing);
    return images.urls;
  }
}
