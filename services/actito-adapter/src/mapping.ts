import {
  type Address,
  type Checkout,
  type Customer,
  digestOf,
  nameOf,
  type Order,
  type Store,
  toSeconds,
} from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import Big from "big.js";
import type { RecordTable, Row } from "./tables.ts";

type Text = string | null | undefined;
export type Records = [table: RecordTable, row: Row][];

const MAX_LENGTH = 255;

/** The attributes of a profile that hold less. */
const SHORTER = new Map(Object.entries({ firstName: 64, lastName: 64, addressLocality: 50 }));
const SHORT_CODES = new Map(Object.entries({ addressPostalCode: 10, addressCountry: 2, motherLanguage: 2 }));

/** By characters, so that none is cut in half. */
function cut(text: Text, most = MAX_LENGTH): Text {
  return text ? [...text].slice(0, most).join("") : text;
}

/** Actito refuses a whole row for one bad value, and half a postal code or URL is worse than none. */
function ifLike(text: Text, pattern: RegExp): Text {
  return !text || pattern.test(text) ? text : undefined;
}

/** A mapping's own text, as its column can hold it. A code or a link goes whole or not at all. */
export function fitted(table: keyof Actito["tables"], column: string, text: string): Text {
  const [shorter, code] = table === "profiles" ? [SHORTER.get(column), SHORT_CODES.get(column)] : [];
  const start = cut(text, shorter ?? code);
  return start === text || (code === undefined && !/^https?:\/\/\S+$/i.test(text)) ? start : undefined;
}

const number = (text: Text): Text => ifLike(text, /^-?\d+(\.\d+)?$/);
const moment = (time: Text): Text => time && toSeconds(time).replace("T", " ");

/** Only Shopify's ids are unique among stores. */
function uniqueId(store: Store, id: string): string {
  return store.provider === "shopify" ? id : `${store.id}-${id}`;
}

export interface Person extends Pick<Customer, "email" | "first_name" | "last_name" | "phone"> {
  id?: Text;
  address?: Address | null;
}

export function buyerOf(entity: Order | Checkout): Person {
  const { customer } = entity;
  const address = entity.billing_address ?? entity.shipping_address;
  const { first_name, last_name } = (customer?.first_name ? customer : address) ?? {};
  return {
    id: customer?.id,
    email: customer?.email || entity.email,
    first_name,
    last_name,
    phone: address?.phone,
    address,
  };
}

export function profileRow(
  { profileKey, phoneAttribute }: Actito,
  store: Store,
  { id, address, ...person }: Person,
): Row {
  const email = person.email?.trim().toLowerCase() || undefined;
  // Actito has no guests where the account is the key, so each gets an account of their own.
  const guest = email && profileKey === "accountId" ? `guest-${digestOf(email)}` : undefined;
  const language = /^[a-z]{2,3}$/i.test(store.languageCode)
    ? new Intl.Locale(store.languageCode).language.toUpperCase()
    : undefined;
  return {
    emailAddress: email,
    accountId: id ? uniqueId(store, id) : guest,
    firstName: cut(person.first_name, SHORTER.get("firstName")),
    lastName: cut(person.last_name, SHORTER.get("lastName")),
    addressCompany: cut(address?.company),
    addressStreet: cut(address?.address1 && [address.address1, address.address2].filter(Boolean).join(", ")),
    addressLocality: cut(address?.city, SHORTER.get("addressLocality")),
    addressCountry: ifLike(address?.country_code?.toUpperCase(), /^[A-Z]{2}$/),
    addressRegion: cut(address?.province ?? address?.province_code),
    addressPostalCode: ifLike(address?.zip, /^.{1,10}$/),
    [phoneAttribute]: ifLike(
      person.phone ? person.phone.replace(/\s/g, "") : person.phone,
      /^\+[\d()./-]{4,30}$/,
    ),
    source: store.provider,
    motherLanguage: ifLike(language, /^..$/),
  };
}

function totals({ name, currency, total_price, total_tax }: Order | Checkout): Row {
  const [total, tax] = [number(total_price), number(total_tax)];
  return {
    reference: cut(name),
    currency: cut(currency),
    total,
    totalInclTax: total,
    totalExclTax: total && tax ? new Big(total).minus(tax).toFixed() : undefined,
  };
}

function lineRow({ taxes_included }: Order | Checkout, line: Checkout["line_items"][number]): Row {
  const unitPrice = number(line.price);
  const taxed =
    typeof taxes_included === "boolean"
      ? { [taxes_included ? "unitPriceInclTax" : "unitPriceExclTax"]: unitPrice }
      : {};
  return {
    sku: cut(line.sku),
    name: cut(line.title),
    quantity: line.quantity?.toString(),
    unitPrice,
    ...taxed,
    pictureUrl: ifLike(line.image_url, /^.{1,255}$/),
  };
}

function owned(store: Store, owner: Row, records: Records): Records {
  return records.map(([table, row]) => [
    table,
    { ...row, shopId: nameOf(store), shopName: store.domain, ...owner },
  ]);
}

export function orderRecords(store: Store, order: Order, owner: Row): Records {
  const orderId = uniqueId(store, order.id);
  const joined = (texts: Text[] | undefined): Text => cut(texts?.filter(Boolean).join(", "));
  const head: Row = {
    orderId,
    ...totals(order),
    date: moment(order.created_at),
    status: order.cancelled_at ? "cancelled" : cut(order.financial_status),
    shipping: order.shipping_lines
      ?.reduce((sum, { price }) => sum.plus(number(price) || 0), new Big(0))
      .toFixed(),
    shippingOption: joined(order.shipping_lines?.map(({ title }) => title)),
    couponCode: joined(order.discount_codes?.map(({ code }) => code)),
  };
  const lines = order.line_items.map((line, index): Records[number] => [
    "orderLines",
    {
      orderDetailId: `${orderId}-${line.id ?? index + 1}`,
      orderId,
      orderReference: head.reference,
      description: cut(line.variant_title),
      ...lineRow(order, { ...line, quantity: line.current_quantity ?? line.quantity }),
    },
  ]);
  return owned(store, owner, [["orders", head], ...lines]);
}

export function cartRecords(store: Store, checkout: Checkout, owner: Row): Records {
  const abandonedCartId = uniqueId(store, checkout.id);
  const head: Row = {
    abandonedCartId,
    ...totals(checkout),
    status: "abandoned",
    abandonedSinceMoment: moment(checkout.updated_at),
  };
  const lines = checkout.line_items.map((line, index): Records[number] => [
    "abandonedCartLines",
    {
      abandonedCartDetailId: `${abandonedCartId}-${index + 1}`,
      abandonedCartId,
      abandonedCartReference: head.reference,
      ...lineRow(checkout, line),
    },
  ]);
  return owned(store, owner, [["abandonedCarts", head], ...lines]);
}
