import { INBOX, OVERFLOW } from "@cartwire/contracts";
import { webhookEndpoint } from "@cartwire/intake";
import type { Service } from "@cartwire/runtime";
import { actitoVisit } from "./actito.ts";
import { checkStore } from "./check-config.ts";
import { providerVisit } from "./visit.ts";

export const webhookGateway: Service = {
  name: "webhook-gateway",
  public: true,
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
      return provider === "actito"
        ? actitoVisit(context, store, head)
        : providerVisit(context, provider, store, head);
    });
    context.routes.public.post("/webhooks/:provider/:store", endpoint);
  },
};
