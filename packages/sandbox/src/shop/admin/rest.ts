import { demand, type HttpReply, type HttpRequest, type Json } from "../../http-partner.ts";
import { toJson } from "../orders.ts";
import { shownInRest, visibleOrders } from "./access.ts";
import { changedBetween, type ShopState } from "./state.ts";

const LISTS = ["orders", "customers", "checkouts", "products", "webhooks"] as const;

function shown(shop: ShopState, name: (typeof LISTS)[number]): Json[] {
  if (name === "products" || name === "webhooks") return shop[name];
  return (name === "orders" ? visibleOrders(shop) : shop[name]).map((one) => shownInRest(shop, one));
}

function list(shop: ShopState, name: (typeof LISTS)[number], { path, query }: HttpRequest): HttpReply {
  const { page_info, limit = "50", fields, ...given } = query;
  demand(!page_info || Object.keys(given).length === 0, "page_info cannot be sent with filters");
  demand(Number(limit) <= 250, "limit is at most 250");
  const { offset = 0, ...filters } = page_info
    ? JSON.parse(Buffer.from(page_info, "base64url").toString())
    : given;

  let found = shown(shop, name);
  if (filters.updated_at_min || filters.updated_at_max)
    found = changedBetween(found, filters.updated_at_min, filters.updated_at_max);
  if (filters.ids) found = found.filter(({ id }) => filters.ids.split(",").includes(String(id)));
  if (name === "orders" && filters.status !== "any")
    found = found.filter((order) => !order.cancelled_at && !order.closed_at);

  const end = offset + Number(limit);
  const linkTo = (start: number, rel: string): string => {
    const cursor = Buffer.from(JSON.stringify({ ...filters, offset: start })).toString("base64url");
    return `<${shop.url}${path}?limit=${limit}${fields ? `&fields=${fields}` : ""}&page_info=${cursor}>; rel="${rel}"`;
  };
  const links = [offset > 0 && linkTo(0, "previous"), end < found.length && linkTo(end, "next")].filter(
    Boolean,
  );
  return {
    status: 200,
    headers: { link: links.join(", ") },
    body: toJson({ [name]: found.slice(offset, end) }),
  };
}

function route(shop: ShopState, request: HttpRequest, resource: string): HttpReply {
  const [given, id] = resource.replace(/\.json$/, "").split("/");
  const name = LISTS.find((known) => known === given);
  demand(name, "Not Found", 404);
  if (shop.hidesCustomers && name !== "products" && name !== "webhooks") {
    return {
      status: 403,
      body: { errors: "This app is not approved to access REST endpoints with protected customer data." },
    };
  }
  if (request.method === "POST" && name === "webhooks") {
    const { topic, address } = request.body.webhook;
    demand(
      !shop.webhooks.some((one) => one.topic === topic && one.address === address),
      "address has already been taken",
      422,
    );
    if (shop.refusedTopics?.includes(topic))
      return { status: 422, body: { errors: { topic: ["Invalid topic specified"] } } };
    shop.webhooks.push({ topic, address });
    return { status: 201, body: request.body };
  }
  if (id === undefined) return list(shop, name, request);
  const found = shown(shop, name).find((one) => String(one.id) === id);
  return found
    ? { status: 200, body: toJson({ [name.slice(0, -1)]: found }) }
    : { status: 404, body: { errors: "Not Found" } };
}

export function answerRest(shop: ShopState, request: HttpRequest, resource: string): HttpReply {
  const bucket = shop.restBucket;
  const reply = bucket.take(1)
    ? route(shop, request, resource)
    : { status: 429, headers: { "retry-after": "0.5" } };
  const level = `${bucket.size - bucket.available}/${bucket.size}`;
  return { ...reply, headers: { ...reply.headers, "x-shopify-shop-api-call-limit": level } };
}
