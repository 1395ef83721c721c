import { contractOf, INBOX, isDestinationType, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { checkStore } from "./check-config.ts";
import { reportVisit } from "./report-visit.ts";
import { providerVisit } from "./visit.ts";

export const service: Service = {
  name: "webhook-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8082 },
  alerts: ALERTS,
  checkConfig: async ({ stores }) =>
    stores.flatMap((store, index) => [...checkStore(store, ["stores", index])]),
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    const endpoint = webhookEndpoint(context, ({ params, headers, url }) => {
      const [provider, store, head] = [
        String(params.provider),
        String(params.store),
        { headers, query: new URLSearchParams(url.split("?")[1]) },
      ];
      return isDestinationType(provider) && contractOf({ type: provider }).reports
        ? reportVisit(context, provider, store, head)
        : providerVisit(context, provider, store, head);
    });
    context.routes.public.post("/webhooks/:provider/:store", endpoint);
  },
};
