import { emailConsent, sampleCheckout, sampleCustomer, sampleOrder, sampleWooOrder } from "@cartwire/sandbox";
import type { Dice } from "./dice.ts";

export const CUSTOMER_STORES = ["fr", "be"];
export const WOO_STORE = "de";
/** It sends its checkouts as webhooks. */
export const CART_STORE = "be";
/** It sends no webhook at all: its checkouts must be polled, and its orders reconciled. */
export const SILENT_STORE = "nl";
/** Orders per round. These stores have few destinations, which keeps a long run within a small machine's means. */
const LARGE_STORES = { es: 6, it: 16 };
export const JOURNEY_STORES = [...CUSTOMER_STORES, WOO_STORE];
export const AILING_STORES = [...JOURNEY_STORES, "es"];
/** Those that send webhooks, and have an order file. */
export const STORES = [...JOURNEY_STORES, ...Object.keys(LARGE_STORES)];

/** Events among which the next is drawn, so versions overtake each other by up to a few seconds. */
const SHUFFLED = 40;
/** Recent, because old orders and sign-ups start no journey. */
const EPOCH = Math.floor(Date.now() / 1000 - 3600) * 1000;

/** Every payload names its entity in an email address, and shows its version in a time and in one value. */
export interface Version {
  /** Like `fr-order-12`. */
  entity: string;
  version: number;
}

export interface StoreEvent extends Version {
  store: string;
  kind: "order" | "customer" | "consent" | "checkout";
  topic: string;
  deliveryId: string;
  body: object;
}

export const hasWebhook = ({ store }: { store: string }): boolean => store !== SILENT_STORE;
export const entityOf = (email: unknown): string => String(email).replace(/@.*/, "");
export const consentOf = (customer: string): string => customer.replace("customer", "consent");
export const versionAt = (time: string): number => (Date.parse(time) - EPOCH) / 1000;
const timeOf = (version: number): string => new Date(EPOCH + 1000 * version).toISOString().slice(0, 19);

/** Each version of a consent reverses the one before. */
export function isSubscribed({ entity, version }: Version): boolean {
  return (Number(entity.split("-")[2]) + version) % 2 === 0;
}

function payload(store: string, kind: StoreEvent["kind"], id: number, version: number): [string, object] {
  const email = `${store}-${kind === "consent" ? "customer" : kind}-${id}@example.com`;
  const times = { created_at: `${timeOf(0)}Z`, updated_at: `${timeOf(version)}Z` };
  const isNew = version === 1;
  if (kind === "consent") {
    const state = isSubscribed({ entity: entityOf(email), version }) ? "subscribed" : "unsubscribed";
    const body = { ...emailConsent(id, state, times.updated_at), email_address: email };
    return ["customers_email_marketing_consent/update", body];
  }
  if (kind === "customer") {
    const body = sampleCustomer(id, { ...times, email, last_name: `v${version}` });
    return [isNew ? "customers/create" : "customers/update", body];
  }
  if (kind === "checkout") {
    // Its customer may sign up a few seconds later, and so be unknown at one attempt and known at the next.
    const customer = { id: id + 2, email };
    const body = sampleCheckout(2 * id + Number(store === CART_STORE), { ...times, email, customer });
    return [isNew ? "checkouts/create" : "checkouts/update", body];
  }
  if (store !== WOO_STORE) {
    const body = sampleOrder(id, { ...times, email, customer: null, total_price: `${version}.00` });
    return [isNew ? "orders/create" : "orders/updated", body];
  }
  const body = sampleWooOrder(id, {
    date_created_gmt: timeOf(0),
    date_modified_gmt: timeOf(version),
    customer_id: 0,
    billing: { ...sampleWooOrder(id).billing, email },
    total: `${version}.00`,
  });
  return [isNew ? "order.created" : "order.updated", body];
}

function lifeOf(dice: Dice, store: string, kind: StoreEvent["kind"], id: number): StoreEvent[] {
  return Array.from({ length: 1 + dice.below(3) }, (_, index) => {
    const [entity, version] = [`${store}-${kind}-${id}`, index + 1];
    const [topic, body] = payload(store, kind, id, version);
    const deliveryId = `${entity}-v${version}`;
    return { entity, version, store, kind, topic, deliveryId, body: { ...body, chaos: deliveryId } };
  });
}

/** Stores use the same ids, as real ones may. */
function* roundOf(dice: Dice, id: number): Generator<StoreEvent> {
  for (const store of CUSTOMER_STORES)
    for (const kind of dice.below(2) ? (["customer", "consent"] as const) : (["order"] as const))
      yield* lifeOf(dice, store, kind, id);
  yield* lifeOf(dice, WOO_STORE, "order", id);
  yield* lifeOf(dice, CART_STORE, "checkout", id);
  yield* lifeOf(dice, SILENT_STORE, dice.below(2) ? "checkout" : "order", id);
  for (const [store, orders] of Object.entries(LARGE_STORES))
    for (let offset = 0; offset < orders; offset++) yield* lifeOf(dice, store, "order", orders * id + offset);
}

/** Shuffled, and with one event in ten sent twice. */
export function* traffic(dice: Dice, isOver: () => boolean): Generator<StoreEvent> {
  const waiting: StoreEvent[] = [];
  for (let id = 1; !isOver(); id++) {
    for (const event of roundOf(dice, id)) waiting.push(...(dice.below(10) === 0 ? [event, event] : [event]));
    while (waiting.length > SHUFFLED) yield dice.draw(waiting);
  }
  while (waiting.length > 0) yield dice.draw(waiting);
}
