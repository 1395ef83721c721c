import { contractOf, INBOX, isDestinationType, OVERFLOW, REJECTED } from "@cartwire/contracts";
import { retake, type Understand, webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { checkStore } from "./check-config.ts";
import { reportVisit } from "./report-visit.ts";
import { providerVisit } from "./visit.ts";

const understand: Understand = (context, { params, headers, url }) => {
  const [provider, store] = [String(params.provider), String(params.store)];
  const head = { headers, query: new URLSearchParams(url.split("?")[1]) };
  return isDestinationType(provider) && contractOf({ type: provider }).reports
    ? reportVisit(context, provider, store, head)
    : providerVisit(context, provider, store, head);
};

export const service: Service = {
  name: "webhook-gateway",
  public: true,
  access: { isExposed: true, publishes: [INBOX, OVERFLOW, REJECTED] },
  deployment: { composePort: 8082 },
  alerts: ALERTS,
  checkConfig: async ({ stores }) =>
    stores.flatMap((store, index) => [...checkStore(store, ["stores", index])]),
  retake: (context, rejected, store) => retake(context, understand, rejected, store),
  async start(context) {
    for (const stream of [INBOX, OVERFLOW]) await context.broker.ensureStream(stream);
    context.routes.public.post("/webhooks/:provider/:store", webhookEndpoint(context, understand));
  },
};
