import { HOUR, nameOf } from "@cartwire/contracts";
import { decodeEvent, type Kind } from "@cartwire/providers";
import { type Context, examine, type Finding } from "@cartwire/runtime";
import { type PolledStore, polledStores } from "@cartwire/shopify";
import { listChanged, readPage } from "@cartwire/woocommerce";
import type { Shop } from "./shop.ts";

export function wooCommerceShop(store: PolledStore, signal: AbortSignal): Shop {
  const eventOf = (kind: Kind, action: "created" | "updated") =>
    `${kind === "orders" ? "order" : "customer"}.${action}` as const;
  return {
    // Customers cannot be filtered by time, so each pass reads them all.
    restMs: { customers: HOUR },
    async *changed(kind, window) {
      for await (const payload of listChanged(store, kind, window, signal)) {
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
