import { demand, type HttpReply, type HttpRequest, type Json } from "../../http-partner.ts";
import { hiddenInGraphql, visibleOrders } from "./access.ts";
import { Operation } from "./execute.ts";
import { checkoutNode, connection, customerNode, orderNode } from "./nodes.ts";
import { productNode, runBulkMutation } from "./products.ts";
import { changedBetween, type ShopState } from "./state.ts";

const constant = (topic: string): string => topic.replace("/", "_").toUpperCase();

function search(resources: Json[], toNode: (resource: Json) => Json): (page: Json) => Json {
  return ({ query = "", ...page }) => {
    demand(!/updated_at:[<>=]+[^<>=']/.test(query), "an unquoted time would be read as a date");
    const [from, to] = [/>=?'(.*?)'/, /<=?'(.*?)'/].map((bound) => bound.exec(query)?.[1]);
    return connection(changedBetween(resources, from, to).map(toNode))(page);
  };
}

/** Every parent first and every child after them all, which is as far apart as Shopify may put them. */
function startBulk(shop: ShopState, query: string): Json {
  demand(
    !query.includes("updated_at:>") || query.includes("sortKey: UPDATED_AT"),
    "a bulk query that does not sort by what it filters on can time out",
  );
  const [result] = Object.values<Json>(new Operation(query).run(root(shop)));
  const [parents, children]: [Json[], Json[]] = [[], []];
  for (const { node } of result.edges) {
    const fields = Object.entries<Json>(node);
    parents.push(Object.fromEntries(fields.filter(([, value]) => !value?.edges)));
    for (const [, value] of fields)
      children.push(...(value?.edges ?? []).map((edge: Json) => ({ ...edge.node, __parentId: node.id })));
  }
  const lines = [...parents, ...children].map((row) => JSON.stringify(row));
  const number = shop.bulkResults.push({ lines, objects: lines.length, roots: parents.length, looks: 0 });
  return { bulkOperation: { id: `gid://shopify/BulkOperation/${number}` }, userErrors: [] };
}

function bulkStatus(shop: ShopState, id: string): Json {
  const number = Number(id.split("/").at(-1));
  const result = shop.bulkResults[number - 1];
  if (!result) return null;
  const finished = ++result.looks > 1;
  return {
    status: finished ? "COMPLETED" : "RUNNING",
    errorCode: null,
    partialDataUrl: null,
    objectCount: `${result.objects}`,
    rootObjectCount: `${result.roots}`,
    fileSize: `${result.lines.reduce((sum, line) => sum + line.length + 1, 0)}`,
    url: finished && result.objects > 0 ? `${shop.url}/bulk/${number}.jsonl` : null,
  };
}

function root(shop: ShopState): Json {
  const checkout = (resource: Json): Json => checkoutNode(shop, resource);
  const byId =
    (resources: Json[], toNode: (resource: Json) => Json) =>
    ({ id }: Json): Json => {
      const found = resources.find((one) => id.endsWith(`/${one.id}`));
      return found ? toNode(found) : null;
    };
  return {
    orders: search(visibleOrders(shop), orderNode),
    customers: search(shop.customers, customerNode),
    abandonedCheckouts: search(shop.checkouts, checkout),
    order: byId(visibleOrders(shop), orderNode),
    customer: byId(shop.customers, customerNode),
    node: byId(shop.checkouts, checkout),
    webhookSubscriptions: connection(
      shop.webhooks.map(({ topic, address }) => ({ topic: constant(topic), uri: address })),
    ),
    webhookSubscriptionCreate({ topic, webhookSubscription: { uri } }: Json): Json {
      demand(/^[A-Z_]+$/.test(topic), "a topic is an enum value");
      shop.webhooks.push({ topic: topic.toLowerCase().replace(/_(?=[a-z]+$)/, "/"), address: uri });
      return { userErrors: [] };
    },
    products: (page: Json) => connection([...shop.catalogue.values()].map(productNode))(page),
    stagedUploadsCreate() {
      const parameters = [
        { name: "key", value: `tmp/${shop.uploads.size}` },
        { name: "policy", value: "signed" },
      ];
      return { stagedTargets: [{ url: `${shop.url}/staged-uploads`, parameters }], userErrors: [] };
    },
    bulkOperationRunMutation: (given: Json) => runBulkMutation(shop, given),
    customerByIdentifier: ({ identifier }: Json) =>
      customerNode(
        shop.customers.find(
          ({ id, email }) => email === identifier.emailAddress || identifier.id?.endsWith(`/${id}`),
        ),
      ),
    customerEmailMarketingConsentUpdate({ input: { customerId, emailMarketingConsent: given } }: Json): Json {
      if (given.marketingState === "SUBSCRIBED" && !given.marketingOptInLevel)
        return { userErrors: [{ message: "Marketing opt in level must exist" }] };
      const now = shop.now?.() ?? Date.now();
      if (Date.parse(given.consentUpdatedAt) > now)
        return { userErrors: [{ message: "Consent updated at must not be in the future" }] };
      const consent = {
        state: given.marketingState.toLowerCase(),
        opt_in_level: given.marketingOptInLevel?.toLowerCase(),
        consent_updated_at: given.consentUpdatedAt ?? new Date(now).toISOString(),
      };
      shop.customers.find(({ id }) => customerId.endsWith(`/${id}`)).email_marketing_consent = consent;
      return { userErrors: [] };
    },
    currentAppInstallation: { accessScopes: shop.scopes.map((handle) => ({ handle })) },
    bulkOperationRunQuery: ({ query }: Json) => startBulk(shop, query),
    bulkOperation: ({ id }: Json) => bulkStatus(shop, id),
  };
}

export function answerGraphql(shop: ShopState, { body }: HttpRequest): HttpReply {
  const operation = new Operation(body.query, body.variables);
  const bucket = shop.graphqlBucket;
  const requestedQueryCost = operation.cost();
  demand(requestedQueryCost <= 1000, `the query costs ${requestedQueryCost} points`);
  if (requestedQueryCost > shop.maxQueryCost) {
    const message = `Query cost is ${requestedQueryCost}, which exceeds the single query max cost limit (${shop.maxQueryCost}).`;
    return { status: 200, body: { errors: [{ message, extensions: { code: "MAX_COST_EXCEEDED" } }] } };
  }
  operation.hidden = hiddenInGraphql(shop);

  let result: Json = { errors: [{ message: "Throttled", extensions: { code: "THROTTLED" } }] };
  if (bucket.take(requestedQueryCost)) result = { data: operation.run(root(shop)) };
  if (operation.errors.length > 0) {
    // A checkout's URL cannot be null, and neither can anything above it.
    const isLost = operation.errors.some(({ message }) => message.includes("abandonedCheckoutUrl"));
    result = { data: isLost ? null : result.data, errors: operation.errors };
  }
  if (result.data && shop.hidesCustomers) {
    const data = JSON.parse(JSON.stringify(result.data), (key, value) =>
      /email|name|customer/i.test(key) ? null : value,
    );
    result = {
      data,
      errors: [
        {
          message: "This app is not approved to access the Customer object.",
          extensions: { code: "ACCESS_DENIED" },
        },
      ],
    };
  }
  const throttleStatus = {
    maximumAvailable: bucket.size,
    currentlyAvailable: bucket.available,
    restoreRate: bucket.perSecond,
  };
  return { status: 200, body: { ...result, extensions: { cost: { requestedQueryCost, throttleStatus } } } };
}
