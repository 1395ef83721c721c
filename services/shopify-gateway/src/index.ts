import { INBOX } from "@cartwire/contracts";
import type { Service } from "@cartwire/runtime";
import { webhookEndpoint } from "./endpoint.ts";

export const shopifyGateway: Service = {
  name: "shopify-gateway",
  public: true,
  async start(context) {
    await context.broker.ensureStream(INBOX);
    context.routes.public.post("/webhooks/shopify", webhookEndpoint(context));
  },
};
