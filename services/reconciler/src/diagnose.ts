import { type Config, DAY, destinationsFor, nameOf, reporterOf } from "@cartwire/contracts";
import { type Context, describeError, examine, type Finding } from "@cartwire/runtime";
import {
  AccessWatch,
  adminApi,
  adminClient,
  grantedScopes,
  isMissingAccess,
  type PolledStore,
  PROTECTED_FIELDS,
  polledStores,
  probeFields,
  type Resource,
  scopeForTopic,
} from "@cartwire/shopify";
import { neededTopics, routedKinds } from "./topics.ts";

const REMEDY =
  "Check the store's admin block, and in Shopify the app's scopes and its access to protected customer data. After `shopify connect`, connect again with --scopes.";

/** A checkout, and an order in GraphQL, name their customer and their products. */
const PURCHASE_SCOPES = ["read_orders", "read_customers", "read_products"];

function routedResources({ routes }: Config, store: string): Resource[] {
  const takesCheckouts = destinationsFor(routes, store, "checkout.abandoned").length > 0;
  return [...routedKinds(routes, store), ...(takesCheckouts ? (["checkouts"] as const) : [])];
}

function neededScopes(config: Config, { id, admin }: PolledStore): string[] {
  const forReading = routedResources(config, id).flatMap((resource) =>
    resource === "checkouts" || (resource === "orders" && admin.api === "graphql")
      ? PURCHASE_SCOPES
      : `read_${resource}`,
  );
  const forWebhooks = neededTopics(config.routes, id).flatMap((topic) => scopeForTopic(topic) ?? []);
  const forWritingBack = reporterOf(config, "actito", id) ? ["write_customers"] : [];
  return [...new Set([...forReading, ...forWebhooks, ...forWritingBack])].sort();
}

/** Asks for each protected field, and reads one record of each resource in the way that the polls do. */
async function proveFields(context: Context, store: PolledStore, resources: Resource[]): Promise<string> {
  const { signal } = context.scope;
  const client = adminClient(context, store);
  const watch = new AccessWatch(client, signal);
  const proof = await probeFields(client, PROTECTED_FIELDS, signal);
  const api = adminApi(context, store, signal, watch);
  const window = { from: context.clock.now() - DAY, to: context.clock.now() };
  for (const resource of proof.denied.length > 0 ? [] : resources) {
    const records = resource === "checkouts" ? api.checkouts(window) : api.changed(resource, window);
    await records[Symbol.asyncIterator]()
      .next()
      .catch((error: unknown) => {
        // Any other trouble is the polls' to report.
        if (isMissingAccess(error)) throw error;
      });
  }
  await watch.throwIfWithheld(proof);

  const unproven = PROTECTED_FIELDS.filter((field) => !proof.proven.includes(field));
  return [
    proof.proven.length > 0 && `it can read ${proof.proven.join(", ")}`,
    unproven.length > 0 && `no record proves access to ${unproven.join(", ")} yet`,
  ]
    .filter(Boolean)
    .join("; ");
}

async function diagnoseShop(context: Context, store: PolledStore): Promise<Omit<Finding, "subject">> {
  const config = context.config.current;
  const resources = routedResources(config, store.id);
  const granted = await grantedScopes(adminClient(context, store), context.scope.signal);
  const lacking = (scopes: string[]): string => scopes.filter((one) => !granted.includes(one)).join(", ");
  const missing = lacking(neededScopes(config, store));
  const problems = missing ? [`the app lacks ${missing}`] : [];
  const found = ["the token works, with every scope that the routes need"];
  let status: Finding["status"] = "ok";

  try {
    if (resources.length > 0) found.push(await proveFields(context, store, resources));
  } catch (error) {
    if (isMissingAccess(error)) problems.push(describeError(error));
    status = "warning";
    found.push(`its access to protected customer data could not be tried: ${describeError(error)}`);
  }
  if (problems.length > 0) throw new Error(problems.join("; "));

  const forHistory = resources.includes("orders") && lacking([...PURCHASE_SCOPES, "read_all_orders"]);
  if (forHistory) found.push(`a backfill of all orders would also need ${forHistory}`);
  return { status, detail: found.join("; ") };
}

export function diagnoseShops(context: Context): Promise<Finding>[] {
  return polledStores(context.config.current.stores).map((store) =>
    examine(`${nameOf(store)}: Admin API`, REMEDY, () => diagnoseShop(context, store)),
  );
}
