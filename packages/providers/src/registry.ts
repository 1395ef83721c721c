import type { Inbound, ProviderName } from "@cartwire/contracts";
import type { Provider } from "./provider.ts";
import { easyorders } from "./senders/easyorders.ts";
import { hmac } from "./senders/hmac.ts";
import { hookdeck } from "./senders/hookdeck.ts";
import { paddle } from "./senders/paddle.ts";
import { salla } from "./senders/salla.ts";
import { standardWebhooks } from "./senders/standard-webhooks.ts";
import { webflow } from "./senders/webflow.ts";
import { woocommerce } from "./senders/woocommerce.ts";
import { zid } from "./senders/zid.ts";

/** Shopify has a gateway and a package of its own. */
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

export function settingsOf(provider: Provider, given: Inbound | undefined): Inbound {
  return { ...provider.settings, ...given };
}
