// What a message from a shop means, by Shopify's documentation. `at` is when the shop said it.

const CHANNELS = { email: "email_marketing_consent", sms: "sms_marketing_consent" };

function customer(body, at, more) {
  const { first_name, last_name, email, phone } = body;
  const words = Object.entries(CHANNELS).flatMap(([channel, key]) => {
    if (!body[key]) return [];
    const date = Date.parse(body[key].consent_updated_at);
    const yes = body[key].state === "subscribed";
    return { by: "shop", channel, yes, at: date || at, neverAsked: !date, phone };
  });
  return { kind: "customer", at, fields: { first_name, last_name, email, phone }, words, ...more };
}

function purchase(kind, body, more) {
  const [at, createdAt] = [body.updated_at, body.created_at].map(Date.parse);
  return { kind, id: body.id, at, createdAt, email: body.email, customerId: body.customer?.id, ...more };
}

export function factOf({ topic, body, at }) {
  if (topic === "customers/delete" || topic === "customers/merge") return { kind: "deletion", at };
  if (topic.endsWith("consent/update")) return customer({ email: body.email_address, ...body }, at);
  if (topic.startsWith("customers/"))
    return customer(body, Date.parse(body.updated_at), {
      signUp: topic === "customers/create",
      createdAt: Date.parse(body.created_at),
    });
  if (topic.startsWith("orders/"))
    return purchase("order", body, {
      placedAt: Math.min(Date.parse(body.created_at), Date.parse(body.processed_at)),
      paid: body.financial_status === "paid" && !body.cancelled_at,
      total: body.current_total_price,
      quantities: body.line_items.map((line) => [line.sku, line.current_quantity]),
    });
  return purchase("checkout", body, {
    cart: body.cart_token,
    hasLink: Boolean(body.abandoned_checkout_url),
    acceptsMarketing: body.buyer_accepts_marketing,
  });
}
