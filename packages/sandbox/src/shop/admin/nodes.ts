import type { Json } from "../../http-partner.ts";
import type { ShopState } from "./state.ts";

// The shop's resources as GraphQL has them. A function is a field with arguments.

const gid = (type: string, id: unknown): string => `gid://shopify/${type}/${id}`;
const utc = (time: string | null): string | null =>
  time ? `${new Date(time).toISOString().slice(0, 19)}Z` : null;
const upper = (text: string | null): string | null => text?.toUpperCase() ?? null;
const reference = (type: string, id: unknown): Json => (id ? { id: gid(type, id) } : null);

/** Without trailing zeros, as Shopify's Decimal is written. */
function moneyBag(amount: string | null, currencyCode: string): Json {
  const money = {
    amount: amount?.includes(".") ? amount.replace(/(\.\d+?)0+$/, "$1") : `${amount}.0`,
    currencyCode,
  };
  return amount ? { shopMoney: money, presentmentMoney: money } : null;
}

export function connection(items: Json[]): (page: { first?: number; after?: string }) => Json {
  return ({ first = items.length, after }) => {
    const start = Number(after ?? 0);
    const nodes = items.slice(start, start + first);
    const pageInfo = { hasNextPage: start + first < items.length, endCursor: String(start + first) };
    return { nodes, edges: nodes.map((node) => ({ node })), pageInfo };
  };
}

/** Fields whose GraphQL name is their REST name in camel case. */
function camelCased(from: Json, names: string): Json {
  const camel = (name: string): string => name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
  return Object.fromEntries(
    names
      .split(" ")
      .map((name) => [camel(name), name.endsWith("_at") ? utc(from[name]) : (from[name] ?? null)]),
  );
}

function address(from: Json): Json {
  const names =
    "first_name last_name name company address1 address2 city province province_code zip country phone";
  return from ? { ...camelCased(from, names), countryCodeV2: from.country_code ?? null } : null;
}

export function customerNode(from: Json): Json {
  if (!from) return null;
  const { email_marketing_consent: mail, sms_marketing_consent: sms } = from;
  const marketing = {
    marketingState: upper(mail?.state) ?? "NOT_SUBSCRIBED",
    marketingOptInLevel: upper(mail?.opt_in_level),
    marketingUpdatedAt: utc(mail?.consent_updated_at),
  };
  const smsMarketingConsent = {
    state: upper(sms?.state) ?? "NOT_SUBSCRIBED",
    optInLevel: null,
    updatedAt: utc(sms?.consent_updated_at),
  };
  return {
    ...camelCased(from, "created_at updated_at first_name last_name verified_email"),
    id: gid("Customer", from.id),
    state: upper(from.state),
    tags: [],
    defaultAddress: address(from.default_address),
    defaultEmailAddress: from.email ? { emailAddress: from.email, ...marketing } : null,
    defaultPhoneNumber: from.phone ? { phoneNumber: from.phone, smsMarketingConsent } : null,
  };
}

function purchase(type: string, from: Json, amounts: Record<string, string>): Json {
  return {
    ...camelCased(from, "name created_at updated_at taxes_included"),
    ...Object.fromEntries(
      Object.entries(amounts).map(([field, name]) => [field, moneyBag(from[name], from.currency)]),
    ),
    id: gid(type, from.id),
    discountCodes: (from.discount_codes ?? []).map(({ code }: Json) => code),
    customer: customerNode(from.customer),
    billingAddress: address(from.billing_address),
    shippingAddress: address(from.shipping_address),
  };
}

const TOTALS = { subtotalPriceSet: "subtotal_price", totalTaxSet: "total_tax", totalPriceSet: "total_price" };

export function orderNode(from: Json): Json {
  const lines = from.line_items.map((line: Json) => ({
    ...camelCased(
      line,
      "sku title name vendor variant_title quantity current_quantity taxable requires_shipping",
    ),
    __typename: "LineItem",
    id: gid("LineItem", line.id),
    isGiftCard: false,
    product: reference("Product", line.product_id),
    variant: reference("ProductVariant", line.variant_id),
    originalUnitPriceSet: moneyBag(line.price, from.currency),
    totalDiscountSet: moneyBag(line.total_discount, from.currency),
    discountAllocations: (line.discount_allocations ?? []).map(({ amount }: Json) => ({
      allocatedAmountSet: moneyBag(amount, from.currency),
    })),
  }));
  // `shippingLines` leaves out removed lines unless it is asked for them.
  const shipping = (from.shipping_lines ?? [])
    .filter((line: Json) => !line.is_removed)
    .map((line: Json, index: number) => ({
      ...camelCased(line, "title code"),
      __typename: "ShippingLine",
      id: gid("ShippingLine", index),
      originalPriceSet: moneyBag(line.price, from.currency),
    }));
  const current = {
    currentSubtotalPriceSet: "subtotal_price",
    currentTotalTaxSet: "total_tax",
    currentTotalDiscountsSet: "total_discounts",
    currentTotalPriceSet: from.current_total_price ? "current_total_price" : "total_price",
  };
  return {
    ...purchase("Order", from, { ...TOTALS, ...current, totalDiscountsSet: "total_discounts" }),
    ...camelCased(
      from,
      "email phone note test processed_at closed_at cancelled_at cancel_reason total_weight source_name customer_locale cart_token checkout_token",
    ),
    number: from.order_number,
    tags: [],
    taxLines: [],
    paymentGatewayNames: from.payment_gateway_names ?? [],
    customAttributes: (from.note_attributes ?? []).map(({ name, value }: Json) => ({ key: name, value })),
    currencyCode: from.currency,
    presentmentCurrencyCode: from.currency,
    customerAcceptsMarketing: from.buyer_accepts_marketing,
    displayFinancialStatus: upper(from.financial_status),
    displayFulfillmentStatus: from.fulfillment_status === "fulfilled" ? "FULFILLED" : "UNFULFILLED",
    lineItems: connection(lines),
    shippingLines: connection(shipping),
  };
}

export function checkoutNode(shop: ShopState, from: Json): Json {
  const lines = from.line_items.map((line: Json) => {
    const url = shop.products.find(({ id }) => id === line.product_id)?.image?.src;
    const originalUnitPriceSet = moneyBag(line.price, from.currency);
    return {
      ...camelCased(line, "sku title quantity"),
      product: reference("Product", line.product_id),
      image: url ? { url } : null,
      originalUnitPriceSet,
    };
  });
  return {
    ...purchase("AbandonedCheckout", from, {
      ...TOTALS,
      totalDiscountSet: "total_discounts",
      totalLineItemsPriceSet: "total_line_items_price",
    }),
    ...camelCased(from, "abandoned_checkout_url completed_at"),
    lineItems: connection(lines),
  };
}
