import { names, roundedMoney, utcTime } from "../convert.ts";
import type { Fields } from "../fields.ts";
import { header, type Provider } from "../provider.ts";
import { checkChosenAuth, signChosenAuth } from "../verify.ts";

function person(from: Fields): object {
  return {
    ...from.pick({ id: "id", email: "email" }),
    ...names(from.text("name")),
    phone: from.text("mobile")?.replace(/^(?=[1-9])/, "+"),
  };
}

function order(from: Fields, changedAt: string | undefined): object {
  const [status = "", currency, buyer] = [
    from.text("order_status.code"),
    from.text("currency_code"),
    from.at("customer"),
  ];
  const invoice = (code: string): string | undefined =>
    roundedMoney(
      from
        .list("payment.invoice")
        ?.find((one) => one.text("code") === code)
        ?.text("value"),
      currency,
    );
  const isCancelled = /^cancell?ed$/.test(status);
  const place = from.at("shipping.address")?.pick({
    address1: "street",
    address2: "district",
    city: "city.name",
    zip: "meta.postcode",
    country: "country.name",
    country_code: "country.code",
  });
  return {
    ...from.pick({
      id: "id",
      name: "code",
      order_number: "invoice_number",
      email: "customer.email",
      note: "customer_note",
    }),
    cancelled_at: isCancelled ? changedAt : null,
    financial_status: status === "reversed" ? "refunded" : from.text("payment_status"),
    fulfillment_status: ["indelivery", "delivered"].includes(status) ? "fulfilled" : null,
    currency,
    subtotal_price: invoice("sub_totals_before_vat") ?? invoice("sub_totals"),
    total_tax: invoice("vat"),
    total_price: roundedMoney(from.text("order_total"), currency),
    discount_codes: from.text("coupon.code") ? [{ code: from.text("coupon.code") }] : [],
    shipping_lines: [{ title: from.text("shipping.method.name"), price: invoice("shipping") }],
    customer: buyer && person(buyer),
    shipping_address: place && { ...names(buyer?.text("name")), ...place },
    line_items: lines(from, currency),
  };
}

function lines(from: Fields, currency: string | undefined): object[] | undefined {
  return from.list("products")?.map((item) => ({
    ...item.pick({ sku: "sku", title: "name", quantity: "quantity" }),
    product_id: item.text("product_id", "id"),
    id: item.text("order_product_id", "id"),
    price: roundedMoney(item.text("price"), currency),
  }));
}

function cart(from: Fields): object {
  const currency = from.text("currency_code");
  return {
    ...from.pick({ id: "id", email: "customer_email", abandoned_checkout_url: "url" }),
    currency,
    total_price: roundedMoney(from.text("cart_total"), currency),
    customer: { id: from.text("customer_id"), ...names(from.text("customer_name")) },
    line_items: lines(from, currency) ?? [],
  };
}

export const zid: Provider = {
  settings: { auth: "basic", timeZone: "UTC" },
  tellsInPieces: true,
  auths: ["basic", "signature"],
  verify: (request, trust) => checkChosenAuth(request, trust, "x-zid-signature"),
  sign: (sending) => ({
    ...signChosenAuth(sending, "x-zid-signature"),
    ...(sending.topic && { "webhook-event": sending.topic }),
  }),
  // Where the header is missing, the subscription's URL may name the event. An order is known by its status.
  identify: (request, payload) => ({
    topic:
      header(request, "webhook-event") ??
      request.query.get("event") ??
      (payload.at("order_status") || payload.at("order") ? "order.status.update" : undefined),
  }),
  map(topic, payload, { timeZone }) {
    const [, kind = "", action = ""] = /^(order|customer|abandoned_cart)\.(.+)/.exec(topic) ?? [];
    if (!kind || action === "login") return undefined;
    const from = payload.at(kind) ?? payload;
    const times = {
      created_at: utcTime(from.text("created_at"), timeZone),
      updated_at: utcTime(from.text("updated_at"), timeZone),
    };
    // `order.create` comes again whenever the merchant has edited the order.
    if (kind === "order")
      return [
        action === "create" && !Number(from.text("edits_count")) ? "order.created" : "order.updated",
        { ...order(from, times.updated_at), ...times },
      ];
    if (kind === "customer")
      return [action === "create" ? "customer.created" : "customer.updated", { ...person(from), ...times }];
    const isFinished = action === "completed" || from.text("phase") === "completed" || from.text("order_id");
    return ["cart.updated", { ...cart(from), ...times, completed_at: isFinished ? times.updated_at : null }];
  },
};
