import { OUTSIDE_PROVIDER, type ProviderName } from "@cartwire/contracts";
import type { Decoder } from "./decoded.ts";
import { mapPayload } from "./map-payload.ts";
import type { Provider } from "./provider.ts";
import { decodeActito } from "./senders/actito.ts";
import { easyorders } from "./senders/easyorders.ts";
import { hmac } from "./senders/hmac.ts";
import { hookdeck } from "./senders/hookdeck.ts";
import { decodeOutside } from "./senders/outside.ts";
import { paddle } from "./senders/paddle.ts";
import { salla } from "./senders/salla.ts";
import { decodeShopify } from "./senders/shopify/decode-webhook.ts";
import { standardWebhooks } from "./senders/standard-webhooks.ts";
import { webflow } from "./senders/webflow.ts";
import { woocommerce } from "./senders/woocommerce.ts";
import { zid } from "./senders/zid.ts";

/** Those that the webhook-gateway verifies by their store's secrets. */
export const PROVIDERS: Record<Exclude<ProviderName, "shopify">, Provider> = {
  woocommerce,
  webflow,
  paddle,
  salla,
  zid,
  easyorders,
  "standard-webhooks": standardWebhooks("type"),
  svix: standardWebhooks("type"),
  resend: standardWebhooks("type"),
  replicate: standardWebhooks("status"),
  hookdeck,
  hmac,
};

const BY_NAME = new Map(Object.entries(PROVIDERS));

export function providerNamed(name: string): Provider | undefined {
  return BY_NAME.get(name);
}

/** Every sender whose bytes can be in the inbox. */
export const DECODERS = new Map<string, Decoder>([
  ["shopify", decodeShopify],
  ["actito", decodeActito],
  [OUTSIDE_PROVIDER, decodeOutside],
  ...[...BY_NAME].map(([name, provider]): [string, Decoder] => [
    name,
    ({ topic }, body, inbound) => mapPayload(provider, topic, body, inbound),
  ]),
]);
