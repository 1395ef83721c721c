export type Payload = Record<string, unknown>;

/** As Shopify writes it: a bigint is a bare number with every digit, and `/`, `&` and `<` are escaped. */
export function toJson(payload: unknown): string {
  return JSON.stringify(payload, (_key, value) => (typeof value === "bigint" ? `\0${value}` : value))
    .replace(/"\\u0000(\d+)"/g, "$1")
    .replaceAll("/", "\\/")
    .replaceAll("&", "\\u0026")
    .replaceAll("<", "\\u003c");
}

export const ADDRESS = {
  first_name: "Sample",
  last_name: "Buyer",
  address1: "1 Rue de l'Exemple",
  address2: null,
  city: "Orléans",
  province_code: null,
  zip: "45000",
  country: "France",
  country_code: "FR",
  phone: "+33 1 99 00 00 01",
};

/** A paid order with two lines. `changes` replace its top-level fields. */
export function sampleOrder(number: number, changes: Payload = {}): Payload {
  const line = { total_discount: "0.00", taxable: true, requires_shipping: true, grams: 120, vendor: "Acme" };
  return {
    id: number,
    name: `#${number}`,
    order_number: number,
    email: "buyer@example.com",
    created_at: "2026-03-02T10:15:00+01:00",
    updated_at: "2026-03-02T10:15:05+01:00",
    cancelled_at: null,
    financial_status: "paid",
    fulfillment_status: null,
    currency: "EUR",
    subtotal_price: "34.80",
    total_discounts: "0.00",
    total_tax: "5.80",
    total_price: "39.70",
    taxes_included: true,
    buyer_accepts_marketing: false,
    source_name: "web",
    test: false,
    discount_codes: [],
    shipping_lines: [{ title: "Standard", price: "4.90", code: "standard" }],
    customer: { id: 7001, email: "buyer@example.com", first_name: "Sample", last_name: "Buyer" },
    billing_address: ADDRESS,
    shipping_address: ADDRESS,
    line_items: [
      {
        ...line,
        id: number * 10 + 1,
        product_id: 501,
        sku: "TEA-01",
        title: "Thé vert",
        quantity: 2,
        current_quantity: 2,
        price: "9.90",
      },
      {
        ...line,
        id: number * 10 + 2,
        product_id: 502,
        sku: "MUG-07",
        title: 'Mug, 4" wide',
        quantity: 1,
        current_quantity: 1,
        price: "15.00",
      },
    ],
    ...changes,
  };
}
