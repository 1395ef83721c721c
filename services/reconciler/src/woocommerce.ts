import { HOUR, isoTime, nameOf, SECOND, toSeconds } from "@cartwire/contracts";
import { decodeEvent, type Kind } from "@cartwire/providers";
import { type Context, call, examine, type Finding, joinUrl } from "@cartwire/runtime";
import { type Payload, type PolledStore, polledStores } from "@cartwire/shopify";
import { z } from "zod";
import { timeOf } from "./facts.ts";
import type { Shop } from "./shop.ts";

const PAGE_SIZE = 100;
const Page = z.array(z.record(z.string(), z.unknown()));

async function readPage(
  { admin, domain }: PolledStore,
  kind: Kind,
  query: Record<string, string>,
  signal: AbortSignal,
): Promise<{ items: Payload[]; pages: number }> {
  const reply = await call({
    method: "GET",
    url: joinUrl(admin.url ?? `https://${domain}`, `/wp-json/wc/v3/${kind}`),
    query,
    headers: {
      Authorization: `Basic ${Buffer.from(`${admin.clientId}:${admin.clientSecret}`).toString("base64")}`,
    },
    timeoutSeconds: admin.timeoutSeconds,
    signal,
  });
  return {
    items: reply.read(Page, "text"),
    pages: Number(reply.header("x-wp-totalpages") ?? Number.POSITIVE_INFINITY),
  };
}

/** Pages are offsets. In the order of ids and with no upper time, an edit meanwhile can repeat an entry but hide none. */
async function* list(
  store: PolledStore,
  kind: Kind,
  from: number,
  signal: AbortSignal,
): AsyncGenerator<Payload> {
  const filter: Record<string, string> =
    kind === "orders"
      ? { modified_after: toSeconds(isoTime(from - SECOND)), dates_are_gmt: "true" }
      : { role: "all" };
  for (let page = 1; ; page++) {
    const query = { ...filter, orderby: "id", order: "asc", per_page: String(PAGE_SIZE), page: String(page) };
    const { items, pages } = await readPage(store, kind, query, signal);
    yield* items;
    if (items.length === 0 || page >= pages) return;
  }
}

export function wooCommerceShop(store: PolledStore, signal: AbortSignal): Shop {
  const eventOf = (kind: Kind, action: "created" | "updated") =>
    `${kind === "orders" ? "order" : "customer"}.${action}` as const;
  return {
    // Customers cannot be filtered by time, so each pass reads them all.
    restMs: { customers: HOUR },
    async *changed(kind, { from, to }) {
      for await (const payload of list(store, kind, from, signal)) {
        const changedAt = timeOf(`${payload.date_modified_gmt ?? payload.date_created_gmt}Z`);
        if (changedAt < from || changedAt > to || /draft$/.test(String(payload.status))) continue;
        const decoded = decodeEvent(
          { provider: "woocommerce", topic: eventOf(kind, "updated") },
          Buffer.from(JSON.stringify(payload)),
        );
        // What cannot be mapped is published all the same, to become a dead letter.
        const summary = decoded.ok ? { ...decoded.entity, refunds: payload.refunds } : { id: payload.id };
        yield { summary, whole: async () => payload };
      }
    },
    announce: (kind, _, isNew) =>
      [...(isNew ? [eventOf(kind, "created")] : []), eventOf(kind, "updated")].map((event) => ({
        topic: event,
        event,
      })),
    topicOf: (event) => event,
  };
}

export function diagnoseWooCommerce({ config, scope }: Context): Promise<Finding>[] {
  return polledStores(config.current.stores, ["woocommerce"]).map((store) =>
    examine(
      `${nameOf(store)}: REST API`,
      "Check the consumer key and secret, and that the key may read.",
      async () => {
        await readPage(store, "orders", { per_page: "1" }, scope.signal);
        return "the key reads orders";
      },
    ),
  );
}
