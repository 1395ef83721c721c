import { INBOX, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { retake, type Understand, webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { shopifyVisit } from "./visit.ts";

const understand: Understand = ({ config }, { headers, params }) =>
  params.provider === undefined ? shopifyVisit(config, headers) : undefined;

export const service: Service = {
  name: "shopify-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8080 },
  alerts: ALERTS,
  retake: (context, rejected, store) => retake(context, understand, rejected, store),
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    context.routes.public.post("/webhooks/shopify", webhookEndpoint(context, understand));
  },
};
