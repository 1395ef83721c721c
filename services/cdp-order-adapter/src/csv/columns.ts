import type { Order, OrderLine, Store, ValueKind } from "@cartwire/contracts";
import {
  CDP_STORE_FIELDS,
  type ComputedOrderColumn,
  cdpCustomerId,
  cdpOrderDate,
  orderFields,
} from "@cartwire/contracts/order-file";
import { allocatedDiscount, type Payload, printValues, valuesAt } from "@cartwire/mapping";

export interface Row {
  store: Store;
  order: Order;
  payload: Payload;
  /** Absent in the one row of an order without lines. `index` is its place in this version of the order. */
  line?: { fields: OrderLine; number: number; index: number };
}

export type Read = (row: Row) => string;

const COMPUTED: Record<Exclude<ComputedOrderColumn, keyof typeof CDP_STORE_FIELDS>, Read> = {
  order_date: ({ order }) => cdpOrderDate(order),
  "customer-id": ({ store, order }) => cdpCustomerId(store, order) ?? "",
  "billing_address-country_code": ({ store }) => store.marketCode,
  "shipping_address-country": ({ store }) => store.marketCode,
  "line_items-line_number": ({ line }) => String(line?.number ?? ""),
  "line_items-allocated_discount": ({ payload, line }) =>
    allocatedDiscount(
      (payload.value as { line_items?: unknown[] }).line_items?.[line?.index ?? -1],
      line?.fields,
    ),
};

function fieldReader(name: string, kind: ValueKind): Read {
  const steps = name.split("-");
  if (steps[0] === "line_items") return ({ line }) => printValues(valuesAt(line?.fields, steps, 1), kind);
  return ({ order }) => printValues(valuesAt(order, steps), kind);
}

/** The columns that are the same for every provider. Any other source is read from the shop's payload. */
export function builtInColumns(): Map<string, Read> {
  return new Map<string, Read>([
    ...[...orderFields()].map(([name, kind]): [string, Read] => [name, fieldReader(name, kind)]),
    ...Object.entries(CDP_STORE_FIELDS).map(([name, setting]): [string, Read] => [
      name,
      ({ store }) => store[setting],
    ]),
    ...Object.entries(COMPUTED),
  ]);
}
