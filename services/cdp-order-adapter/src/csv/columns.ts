import {
  type ComputedOrderColumn,
  customerIdInfix,
  isRecord,
  type Order,
  type OrderColumn,
  type OrderLine,
  orderFields,
  type Store,
  toSeconds,
  type ValueKind,
} from "@cartwire/contracts";
import { addMoney } from "./add-money.ts";

export interface Row {
  store: Store;
  order: Order;
  /** Absent in the one row of an order without lines. */
  line?: OrderLine & { number: number };
}

type Read = (row: Row) => string;

export interface Column {
  header: string;
  read: Read;
}

const COMPUTED: Record<ComputedOrderColumn, Read> = {
  order_date: ({ order }) => toSeconds(order.created_at ?? ""),
  "customer-id": ({ store, order }) =>
    order.customer?.id ? store.brandOrgCode + customerIdInfix(store) + order.customer.id : "",
  "billing_address-country_code": ({ store }) => store.marketCode,
  "shipping_address-country": ({ store }) => store.marketCode,
  "line_items-line_number": ({ line }) => String(line?.number ?? ""),
  "line_items-allocated_discount": ({ line }) => (line ? allocatedDiscount(line) : ""),
  brand_org_code: ({ store }) => store.brandOrgCode,
  language_code: ({ store }) => store.languageCode,
  vendor: ({ store }) => store.vendor,
  txn_src_code: ({ store }) => store.txnSourceCode,
  acct_src_code_cust: ({ store }) => store.customerAccountSource,
  acct_src_code_ship: ({ store }) => store.shippingAccountSource,
};

function valuesAt(node: unknown, steps: string[], depth = 0): string[] {
  if (Array.isArray(node)) return node.flatMap((item) => valuesAt(item, steps, depth));
  if (isRecord(node)) return valuesAt(node[steps[depth] ?? ""], steps, depth + 1);
  return node === null || node === undefined || node === "" ? [] : [String(node)];
}

/** A list other than the lines shares one cell: amounts are added up, and anything else is joined. */
function print(values: string[], kind: ValueKind): string {
  const sum = kind === "money" && values.length > 1 ? addMoney(values) : undefined;
  return sum ?? (kind === "time" ? values.map(toSeconds) : values).join("; ");
}

/** Shopify's allocations hold every discount on a line. Other shops have none, and put it all in `total_discount`. */
function allocatedDiscount(line: OrderLine): string {
  const shares = valuesAt(line, ["discount_allocations", "amount"]);
  return shares.length > 0 ? print(shares, "money") : (line.total_discount ?? "");
}

function fieldReader(name: string, kind: ValueKind): Read {
  const steps = name.split("-");
  if (steps[0] === "line_items") return ({ line }) => print(valuesAt(line, steps, 1), kind);
  return ({ order }) => print(valuesAt(order, steps), kind);
}

function readers(): Map<string, Read> {
  const fields = [...orderFields()].map(([name, kind]): [string, Read] => [name, fieldReader(name, kind)]);
  return new Map([...fields, ...Object.entries(COMPUTED)]);
}

export function columnSources(): string[] {
  return [...readers().keys()];
}

export function compileColumns(columns: OrderColumn[]): Column[] {
  const known = readers();
  return columns.map((column) => {
    const { name, from } = typeof column === "string" ? { name: column, from: column } : column;
    const read = from === undefined ? (): string => "" : known.get(from);
    if (!read) throw new Error(`an order has no field "${from}"`);
    return { header: name, read };
  });
}
