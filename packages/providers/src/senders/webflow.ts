import { isoTime } from "@cartwire/contracts";
import { fromMinorUnits, names, sum, utcTime } from "../convert.ts";
import { Fields } from "../fields.ts";
import { header, type Provider } from "../provider.ts";
import { checkHmac, hmacOf, inTime, TOLERANCE, unixMs } from "../verify.ts";

const TIMES = ["acceptedOn", "fulfilledOn", "refundedOn", "disputedOn", "disputeUpdatedOn"];

function address(from: Fields | undefined): object | undefined {
  const lines = from?.pick({
    address1: "line1",
    address2: "line2",
    city: "city",
    province: "state",
    zip: "postalCode",
    country_code: "country",
  });
  return lines && { ...names(from?.text("addressee")), ...lines };
}

function order(from: Fields): object {
  const [status = "", currency] = [from.text("status"), from.text("totals.total.unit", "customerPaid.unit")];
  const amount = (node: Fields, ...paths: string[]): string | undefined =>
    fromMinorUnits(node.text(...paths), currency);
  const extras = (type: string): Fields[] =>
    from.list("totals.extras")?.filter((one) => one.text("type")?.startsWith(type)) ?? [];
  const total = (type: string): string | undefined =>
    fromMinorUnits(sum(extras(type).map((one) => one.text("price.value"))).abs(), currency);
  const buyer = from.text("customerInfo.fullName");
  return {
    ...from.pick({
      id: "orderId",
      name: "orderId",
      order_number: "orderId",
      email: "customerInfo.email",
      note: "orderComment",
    }),
    created_at: utcTime(from.text("acceptedOn")),
    // It has no time of its last change. The latest of these moves forward with every step that matters.
    updated_at: TIMES.flatMap((key) => utcTime(from.text(key)) ?? [])
      .sort()
      .at(-1),
    financial_status: ["refunded", "dispute-lost"].includes(status)
      ? "refunded"
      : status === "pending"
        ? status
        : "paid",
    fulfillment_status: from.text("fulfilledOn") ? "fulfilled" : null,
    currency,
    subtotal_price: amount(from, "totals.subtotal.value"),
    total_discounts: total("discount"),
    total_tax: total("tax"),
    total_price: amount(from, "totals.total.value", "customerPaid.value"),
    shipping_lines: extras("shipping").map((one) => ({
      title: one.text("name"),
      price: amount(one, "price.value"),
    })),
    billing_address: address(from.at("billingAddress")) ?? (buyer && names(buyer)),
    shipping_address: address(from.at("shippingAddress")),
    line_items: from.list("purchasedItems")?.map((item) => ({
      ...item.pick({
        id: "variantId",
        product_id: "productId",
        variant_id: "variantId",
        sku: "variantSKU",
        title: "productName",
        variant_title: "variantName",
        quantity: "count",
      }),
      price: amount(item, "variantPrice.value"),
    })),
  };
}

export const webflow: Provider = {
  settings: TOLERANCE,
  verify(request, trust) {
    const timestamp = header(request, "x-webflow-timestamp");
    const signatures = [header(request, "x-webflow-signature")];
    return inTime(
      checkHmac(request.body, trust.secrets, { signatures, encoding: "hex", prefix: `${timestamp}:` }),
      timestamp,
      trust,
    );
  },
  sign: ({ body, secret, timestamp }) => ({
    "x-webflow-timestamp": `${timestamp}000`,
    "x-webflow-signature": hmacOf(body, secret, { encoding: "hex", prefix: `${timestamp}000:` }),
  }),
  identify(request, payload) {
    const sentAt = unixMs(header(request, "x-webflow-timestamp"));
    return { topic: payload.text("triggerType"), triggeredAt: sentAt ? isoTime(sentAt) : undefined };
  },
  map(topic, payload) {
    if (topic !== "ecomm_new_order" && topic !== "ecomm_order_changed") return undefined;
    return [
      topic === "ecomm_new_order" ? "order.created" : "order.updated",
      order(new Fields(payload.get("payload"))),
    ];
  },
};
