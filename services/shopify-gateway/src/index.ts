import { INBOX, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { SHOPIFY_ALERTS, understandShopify, webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";

export const service: Service = {
  name: "shopify-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8080 },
  alerts: SHOPIFY_ALERTS,
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    context.routes.public.post("/webhooks/shopify", webhookEndpoint(context, understandShopify));
  },
};
