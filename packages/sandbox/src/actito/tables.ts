import type { Json } from "../http-partner.ts";

const TEXT = /^.{0,255}$/su;
const NUMBER = /^-?\d+(\.\d+)?$/;
const MOMENT = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/;
const all = (names: string, pattern: RegExp): Record<string, RegExp> =>
  Object.fromEntries(names.split(" ").map((name) => [name, pattern]));

const COMMON = all("shopId shopName emailAddress accountId", TEXT);
const HEAD = {
  ...COMMON,
  ...all("reference currency status", TEXT),
  ...all("total totalExclTax totalInclTax", NUMBER),
};
const LINE = {
  ...COMMON,
  ...all("sku description name productUrl pictureUrl", TEXT),
  ...all("quantity unitPrice unitPriceExclTax unitPriceInclTax", NUMBER),
};

/** By table id: its key, its parent's id, and what each column may hold. */
const TABLES: Record<string, { key?: string; parent?: string; columns: Record<string, RegExp> }> = {
  1: {
    columns: {
      ...all("accountId addressCompany addressStreet addressRegion source", TEXT),
      ...all("firstName lastName", /^.{0,64}$/su),
      ...all("addressCountry motherLanguage", /^[A-Z]{2}$/),
      emailAddress: /^[^@\s]+@[^@\s]+\.\w+$/,
      addressLocality: /^.{0,50}$/su,
      addressPostalCode: /^.{0,10}$/,
      mobilePhoneNumber: /^\+[\d()./-]+$/,
    },
  },
  2: {
    key: "orderId",
    columns: {
      ...HEAD,
      ...all("orderId shippingOption paymentMethod couponCode", TEXT),
      date: MOMENT,
      shipping: NUMBER,
    },
  },
  3: {
    key: "orderDetailId",
    parent: "2",
    columns: { ...LINE, ...all("orderId orderDetailId orderReference", TEXT) },
  },
  4: { key: "abandonedCartId", columns: { ...HEAD, abandonedCartId: TEXT, abandonedSinceMoment: MOMENT } },
  5: {
    key: "abandonedCartDetailId",
    parent: "4",
    columns: { ...LINE, ...all("abandonedCartId abandonedCartDetailId abandonedCartReference", TEXT) },
  },
};

/** Actito's e-commerce tables, with their formats and links. */
export class Tables {
  readonly rows: Record<string, Map<string, Json>> = Object.fromEntries(
    Object.keys(TABLES).map((id) => [id, new Map()]),
  );

  /** By table id, the text columns that the customer has added. */
  readonly added: Record<string, string> = {};

  constructor(readonly profileKey: string) {}

  columnsOf(table: string): Record<string, RegExp> {
    return { ...TABLES[table]?.columns, ...all(this.added[table] ?? "", TEXT) };
  }

  /** Gives the error's code and column if the row is refused. Only a mere update leaves an unstated subscription alone. */
  write(table: string, mode: string, { subscribed, ...row }: Json): [string, string] | undefined {
    const { key = this.profileKey, parent } = TABLES[table] ?? {};
    const columns = this.columnsOf(table);
    const bad = Object.keys(row).find(
      (name) => !columns[name] || (row[name] !== null && !columns[name].test(row[name])),
    );
    if (bad || !row[key]) return bad ? ["INVALID_FIELD_VALUE", bad] : ["MISSING_FIELD_VALUE", key];
    if (table !== "1" && !this.rows[1]?.has(row[this.profileKey])) return ["UNKNOWN_DATA", this.profileKey];
    const parentKey = TABLES[parent ?? ""]?.key ?? "";
    if (parent && !this.rows[parent]?.has(row[parentKey])) return ["UNKNOWN_DATA", parentKey];

    const known = this.rows[table]?.get(row[key]);
    if (known ? mode === "CREATE_ONLY" : mode === "UPDATE_ONLY")
      return [known ? "DATA_ALREADY_EXISTS" : "UNKNOWN_DATA", key];
    const state =
      table === "1" ? { subscribed: subscribed ?? (mode === "UPDATE_ONLY" && known.subscribed) } : {};
    this.rows[table]?.set(row[key], { ...known, ...row, ...state });
    return undefined;
  }
}
