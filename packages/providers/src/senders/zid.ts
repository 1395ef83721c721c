import { money, names, utcTime } from "../convert.ts";
import type { Fields } from "../fields.ts";
import type { Provider } from "../provider.ts";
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
    money(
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
    total_price: money(from.text("order_total"), currency),
    discount_codes: from.text("coupon.code") ? [{ code: from.text("coupon.code") }] : [],
    shipping_lines: [{ title: from.text("shipping.method.name"), price: invoice("shipping") }],
    customer: buyer && person(buyer),
    shipping_address: place && { ...names(buyer?.text("name")), ...place },
    line_items: lines(from, currency),
  };
}

function lines(from: Fields, currency: string | undefined): object[] | undefined {
  return from.list("products")?.map((item) => ({
    ...item.pick({ product_id: "id", sku: "sku", title: "name", quantity: "quantity" }),
    id: item.text("order_product_id", "id"),
    price: money(item.text("price"), currency),
  }));
}

function cart(from: Fields): object {
  const currency = from.text("currency_code");
  return {
    ...from.pick({ id: "id", email: "customer_email", abandoned_checkout_url: "url" }),
    currency,
    total_price: money(from.text("cart_total"), currency),
    customer: { id: from.text("customer_id"), ...names(from.text("customer_name")) },
    line_items: lines(from, currency) ?? [],
  };
}

export const zid: Provider = {
  settings: { auth: "basic", timeZone: "UTC" },
  auths: ["basic", "signature"],
  verify: (request, trust) => checkChosenAuth(request, trust, "x-zid-signature"),
  sign: (sending) => signChosenAuth(sending, "x-zid-signature"),
  // Nothing documented names the event, so each subscription's URL does. An order is known by its status.
  identify: ({ query }, payload) => ({
    topic:
      query.get("event") ??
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
    if (kind === "order")
      return [
        action === "create" ? "order.created" : "order.updated",
        { ...order(from, times.updated_at), ...times },
      ];
    if (kind === "customer")
      return [action === "create" ? "customer.created" : "customer.updated", { ...person(from), ...times }];
    return [
      "cart.updated",
      { ...cart(from), ...times, completed_at: action === "completed" ? times.updated_at : null },
    ];
  },
};
