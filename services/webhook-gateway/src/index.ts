import { INBOX, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { PROVIDER_ALERTS, understandProvider, webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { checkStore } from "./check-config.ts";

export const service: Service = {
  name: "webhook-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8082 },
  alerts: PROVIDER_ALERTS,
  checkConfig: async ({ stores }) =>
    stores.flatMap((store, index) => [...checkStore(store, ["stores", index])]),
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    context.routes.public.post("/webhooks/:provider/:store", webhookEndpoint(context, understandProvider));
  },
};
