import { contractOf, isDestinationType } from "@cartwire/contracts";
import type { Understand } from "../visit.ts";
import { providerVisit } from "./provider.ts";
import { reportVisit } from "./report.ts";
import { shopifyVisit } from "./shopify.ts";

export const understandShopify: Understand = ({ config }, { headers, params }) =>
  params.provider === undefined ? shopifyVisit(config, headers) : undefined;

export const understandProvider: Understand = (context, { params, headers, url }) => {
  const [provider, store] = [String(params.provider), String(params.store)];
  const head = { headers, query: new URLSearchParams(url.split("?")[1]) };
  return isDestinationType(provider) && contractOf({ type: provider }).reports
    ? reportVisit(context, provider, store, head)
    : providerVisit(context, provider, store, head);
};
