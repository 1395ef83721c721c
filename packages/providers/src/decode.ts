import { familyOf, Order, type OrderState } from "@cartwire/contracts";
import type { Decoder } from "./decoded.ts";
import { DECODERS } from "./registry.ts";
import { ABANDONED_TOPIC, decodeShopify } from "./senders/shopify/decode-webhook.ts";

/** The schema puts the keys in one order, on which the digest of a version depends. */
export function restate(order: Order, state: OrderState | undefined): Order {
  return state ? Order.parse({ ...order, ...state }) : order;
}

/** Any stored event's bytes as a canonical entity. */
export const decodeEvent: Decoder = (source, body, inbound) => {
  // What Cartwire announces itself has the canonical shape, which is Shopify's, whatever the store's provider is.
  const isOwn = source.derived || (source.topic === ABANDONED_TOPIC && source.origin !== "webhook");
  const decode = (!isOwn && DECODERS.get(source.provider)) || decodeShopify;
  const decoded = decode(source, body, inbound);
  if (!source.restated || !decoded.ok || familyOf(decoded.event) !== "order") return decoded;
  const { event, state } = source.restated;
  return { ok: true, event, entity: restate(decoded.entity as Order, state) };
};
