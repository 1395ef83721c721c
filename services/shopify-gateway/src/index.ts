import { INBOX, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { shopifyVisit } from "./visit.ts";

export const service: Service = {
  name: "shopify-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8080 },
  alerts: ALERTS,
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    const endpoint = webhookEndpoint(context, ({ headers }) => shopifyVisit(context.config, headers));
    context.routes.public.post("/webhooks/shopify", endpoint);
  },
};
