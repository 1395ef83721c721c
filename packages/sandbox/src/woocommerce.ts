import { createHmac } from "node:crypto";
import { demand, type HttpPartner, type Json, startHttpPartner } from "./http-partner.ts";

export function sampleWooOrder(id: number, changes: object = {}): Json {
  const billing = {
    first_name: "Test",
    last_name: "Käufer",
    address_1: "Musterweg 1",
    city: "Köln",
    postcode: "50667",
    country: "DE",
    email: "buyer@example.com",
  };
  return {
    id,
    number: String(id),
    status: "processing",
    currency: "EUR",
    date_created: "2026-03-02T10:15:00",
    date_created_gmt: "2026-03-02T09:15:00",
    date_modified: "2026-03-02T10:15:00",
    date_modified_gmt: "2026-03-02T09:15:00",
    total: "18.00",
    total_tax: "0.00",
    discount_total: "2.00",
    customer_id: 41,
    billing,
    shipping: billing,
    line_items: [
      {
        id: 1,
        name: "Tee &amp; Tasse",
        product_id: 9,
        quantity: 2,
        subtotal: "20.00",
        total: "18.00",
        price: 9,
      },
    ],
    ...changes,
  };
}

/** Every delivery bears the same delivery id, as those of one second do. */
export function wooHeaders(topic: string, body: string, secret: string): Record<string, string> {
  return {
    "content-type": "application/json",
    "x-wc-webhook-topic": topic,
    "x-wc-webhook-delivery-id": "the-same-second",
    "x-wc-webhook-signature": createHmac("sha256", secret).update(body).digest("base64"),
  };
}

export interface WooCommerce extends HttpPartner {
  login: { clientId: string; clientSecret: string };
  orders: Json[];
  customers: Json[];
}

export interface WooOptions {
  /** Another platform's copy of the API, which ignores the filters that it does not know. */
  isImitation?: boolean;
}

export async function startWooCommerce({ isImitation }: WooOptions = {}): Promise<WooCommerce> {
  const shop = {
    login: { clientId: "ck_sandbox", clientSecret: "cs_sandbox" },
    orders: [] as Json[],
    customers: [] as Json[],
  };
  const partner = await startHttpPartner(({ path, query, headers }) => {
    demand(
      headers.authorization === `Basic ${btoa("ck_sandbox:cs_sandbox")}`,
      "woocommerce_rest_cannot_view",
      401,
    );
    const kind = /^\/wp-json\/wc\/v3\/(orders|customers)$/.exec(path)?.[1] as
      | "orders"
      | "customers"
      | undefined;
    demand(kind, "rest_no_route", 404);
    const [size, page] = [Number(query.per_page ?? 10), Number(query.page ?? 1)];
    demand(size >= 1 && size <= 100, "per_page must be between 1 and 100");
    // Customers take no time filter, and without dates_are_gmt a time is the shop's own.
    const field = query.dates_are_gmt === "true" ? "date_modified_gmt" : "date_modified";
    // An order list has drafts only when it asks for them (WooCommerce's pull request 63743).
    const isListed = (order: Json): boolean =>
      (query.status ? order.status === query.status : order.status !== "checkout-draft") &&
      order[field] > (query.modified_after ?? "");
    const matching = shop[kind].filter((one) => kind === "customers" || isImitation || isListed(one));
    matching.sort((a, b) => (query.order === "asc" ? a.id - b.id : b.id - a.id));
    return {
      status: 200,
      body: matching.slice((page - 1) * size, page * size),
      headers: { "x-wp-totalpages": String(Math.ceil(matching.length / size)) },
    };
  });
  return Object.assign(partner, shop);
}
