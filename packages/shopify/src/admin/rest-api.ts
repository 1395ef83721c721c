import { isRecord } from "@cartwire/contracts";
import { readEmptyListsAsNone } from "@cartwire/providers";
import { z } from "zod";
import type { AccessWatch } from "../access/watch.ts";
import type { AdminApi, Payload, TimeWindow } from "./api.ts";
import type { AdminClient } from "./client.ts";
import { filterTime } from "./list-window.ts";

const PAGE_SIZE = 250;
const IDS_PER_CALL = 100;

const Resource = z.record(z.string(), z.unknown()).transform(readEmptyListsAsNone);

/** A URL in the header may hold commas, so the header is never split on them. */
function nextLink(header: string | undefined): string | undefined {
  return /<([^>]+)>\s*;\s*rel="?next"?/.exec(header ?? "")?.[1];
}

function updatedIn({ from, to }: TimeWindow): Record<string, string> {
  return { updated_at_min: filterTime(from), updated_at_max: filterTime(to) };
}

function imageOf({ image, images }: Payload): string | null {
  const found = [image, images].flat().find(isRecord);
  return typeof found?.src === "string" ? found.src : null;
}

export function restApi(client: AdminClient, signal: AbortSignal, watch?: AccessWatch): AdminApi {
  /** Follows each Link exactly as given: Shopify refuses a page_info with any filter beside it. */
  async function* list(name: string, filters: Record<string, string>): AsyncGenerator<Payload> {
    const first = client.url(`${name}.json`);
    const seen = new Set<string>();
    let page: { url: string; query?: Record<string, string> } = {
      url: first,
      query: { limit: `${PAGE_SIZE}`, ...filters },
    };
    for (;;) {
      const reply = await client.rest({ method: "GET", ...page }, signal);
      yield* reply.readOrWait("shop-refused", z.object({ [name]: z.array(Resource) }), "text")[name] ?? [];
      const url = nextLink(reply.header("link"));
      if (url === undefined) return;
      // The token goes wherever the link leads.
      if (new URL(url).origin !== new URL(first).origin)
        throw new Error(`Shopify's next page is on another host, ${new URL(url).host}`);
      if (seen.has(url)) throw new Error(`Shopify's pages of ${name} go round in a circle`);
      seen.add(url);
      page = { url };
    }
  }

  return {
    async *changed(kind, window) {
      for await (const summary of list(kind, {
        ...updatedIn(window),
        ...(kind === "orders" && { status: "any" }),
      })) {
        watch?.inspect(kind, summary);
        yield { summary, whole: async () => summary };
      }
    },

    async read(kind, id) {
      const name = kind.slice(0, -1);
      const reply = await client.rest(
        { method: "GET", url: client.url(`${kind}/${encodeURIComponent(id)}.json`) },
        signal,
      );
      return reply.status === 404
        ? undefined
        : reply.readOrWait("shop-refused", z.object({ [name]: Resource }), "text")[name];
    },

    async *checkouts(window) {
      for await (const checkout of list("checkouts", updatedIn(window))) {
        watch?.inspect("checkouts", checkout);
        yield checkout;
      }
    },

    async *productImages(ids) {
      for (let start = 0; start < (ids?.length ?? 1); start += IDS_PER_CALL) {
        const some = ids && { ids: ids.slice(start, start + IDS_PER_CALL).join() };
        for await (const product of list("products", { fields: "id,image,images", ...some })) {
          yield [String(product.id), imageOf(product)];
        }
      }
    },

    async *subscriptions() {
      for await (const { topic, address } of list("webhooks", {}))
        yield { topic: String(topic), url: String(address) };
    },

    async subscribe(topic, address) {
      const json = { webhook: { topic, address, format: "json" } };
      (await client.rest({ method: "POST", url: client.url("webhooks.json"), json }, signal)).accept();
    },
  };
}
