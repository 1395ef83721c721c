import type { Decoder } from "./decoded.ts";
import { DECODERS } from "./registry.ts";
import { ABANDONED_TOPIC, decodeShopify } from "./senders/shopify/decode-webhook.ts";

/** Any stored event's bytes as a canonical entity. */
export const decodeEvent: Decoder = (source, body, inbound) => {
  // What Cartwire announces itself has the canonical shape, which is Shopify's, whatever the store's provider is.
  const isOwn = source.derived || (source.topic === ABANDONED_TOPIC && source.origin !== "webhook");
  const decode = (!isOwn && DECODERS.get(source.provider)) || decodeShopify;
  return decode(source, body, inbound);
};
