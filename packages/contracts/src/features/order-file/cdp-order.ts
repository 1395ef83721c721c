import { customerIdInfix, type Store } from "../../config/store.ts";
import type { Order } from "../../entities/order.ts";
import { toSeconds } from "../../time.ts";

// What the CDP's integration adds to an order, for the order file and for the CDS alike.

export function cdpCustomerId(store: Store, { customer }: Order): string | undefined {
  return customer?.id ? store.brandOrgCode + customerIdInfix(store) + customer.id : undefined;
}

export function cdpOrderDate({ created_at }: Order): string {
  return toSeconds(created_at ?? "");
}

/** By the field's name, the store's setting that fills it. */
export const CDP_STORE_FIELDS = {
  brand_org_code: "brandOrgCode",
  language_code: "languageCode",
  vendor: "vendor",
  txn_src_code: "txnSourceCode",
  acct_src_code_cust: "customerAccountSource",
  acct_src_code_ship: "shippingAccountSource",
} as const;

export function asCdpOrder(store: Store, order: Order): Record<string, unknown> {
  const { created_at: _, customer, billing_address, shipping_address, ...rest } = order;
  return {
    ...rest,
    order_date: cdpOrderDate(order),
    customer: customer && { ...customer, id: cdpCustomerId(store, order) },
    billing_address: { ...billing_address, country_code: store.marketCode },
    shipping_address: { ...shipping_address, country: store.marketCode },
    ...Object.fromEntries(Object.entries(CDP_STORE_FIELDS).map(([name, setting]) => [name, store[setting]])),
  };
}
