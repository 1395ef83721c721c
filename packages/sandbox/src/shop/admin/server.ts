import {
  demand,
  type HttpPartner,
  type HttpReply,
  type HttpRequest,
  startHttpPartner,
} from "../../http-partner.ts";
import { answerGraphql } from "./graphql.ts";
import { App } from "./oauth.ts";
import { answerRest } from "./rest.ts";
import { LeakyBucket, type ShopState } from "./state.ts";

export type ShopAdmin = HttpPartner & ShopState & { app: App };

/** A shop's Admin API, in REST and GraphQL, with the standard plan's limits. */
export async function startShopAdmin(domain: string): Promise<ShopAdmin> {
  async function handle(request: HttpRequest): Promise<HttpReply> {
    const { path, headers } = request;
    if (path === "/admin/oauth/authorize") return shop.app.authorize(request);
    if (path === "/admin/oauth/access_token") return shop.app.grant(request);
    const token = String(headers["x-shopify-access-token"] ?? "");

    if (path === "/staged-uploads") {
      const form = await request.form();
      demand(
        !token && [...form.keys()].join() === "key,policy,file",
        "an upload is its parameters and then the file",
      );
      shop.uploads.set(String(form.get("key")), await (form.get("file") as Blob).text());
      return { status: 201, body: "" };
    }

    const [, bulk] = /^\/bulk\/(\d+)\.jsonl$/.exec(path) ?? [];
    if (bulk) {
      demand(!token, "the file store must not be given the shop's token");
      return { status: 200, body: `${shop.bulkResults[Number(bulk) - 1]?.lines.join("\n")}\n` };
    }

    const [, resource] = /^\/admin\/api\/\d{4}-\d\d\/(.+)$/.exec(path) ?? [];
    demand(resource, "Not Found", 404);
    demand(shop.app.tokens.has(token), "Invalid API key or access token", 401);
    const reply =
      resource === "graphql.json" ? answerGraphql(shop, request) : answerRest(shop, request, resource);
    return { ...reply, headers: { ...reply.headers, "x-shopify-api-version": shop.version } };
  }

  const shop: ShopAdmin = Object.assign(await startHttpPartner(handle), {
    app: new App(domain),
    orders: [],
    customers: [],
    checkouts: [],
    products: [],
    catalogue: new Map(),
    uploads: new Map(),
    webhooks: [],
    bulkResults: [],
    restBucket: new LeakyBucket(40, 2),
    graphqlBucket: new LeakyBucket(2000, 100),
    hidesCustomers: false,
    unapproved: [],
    maxQueryCost: 1000,
    scopes: ["read_orders", "read_customers", "read_products"],
    version: "2026-10",
  });
  return shop;
}
