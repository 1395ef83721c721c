import { INBOX, OVERFLOW } from "@cartwire/contracts";
import { webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { shopifyVisit } from "./visit.ts";

export const shopifyGateway: Service = {
  name: "shopify-gateway",
  public: true,
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    const endpoint = webhookEndpoint(context, ({ headers }) => shopifyVisit(context.config, headers));
    context.routes.public.post("/webhooks/shopify", endpoint);
  },
};
