import {
  DAY,
  type Destination,
  destinationsFor,
  EventName,
  INBOX,
  isoTime,
  SECOND,
  type Store,
  TRAIL,
} from "@cartwire/contracts";
import { OrderState, type Tally, VERIFICATIONS, type Verification } from "@cartwire/contracts/shops";
import { addMoney } from "@cartwire/mapping";
import { type Context, describeError, sleep } from "@cartwire/runtime";
import { polledStores } from "@cartwire/shopify";
import pMap from "p-map";
import type { Facts } from "../facts.ts";
import { accountFor, type Books, type Fate } from "./account.ts";
import { type KnownOrder, StoreOrders } from "./orders.ts";
import { findWhereabouts } from "./whereabouts.ts";

const STORES_AT_ONCE = 8;
const MAX_EXAMPLES = 10;

/** What the webhook of an order that the shop has just listed is given to arrive. */
const WEBHOOK_LAG_MS = 3 * SECOND;

export interface AccountedOrder extends Pick<Facts, "name" | "currency" | "total"> {
  id: string;
  destinations: Record<string, Omit<Fate, "facts">>;
}

export interface Report extends Verification {
  orders: AccountedOrder[];
}

export interface Question {
  stores: Store[];
  /** In UTC, oldest first. */
  days: string[];
  /** For a run that nobody watches: a later change may still be announced, and an earlier one was never ours. */
  judged?(store: Store): { from: number; to: number };
  onProgress?(done: number, total: number): void;
}

export function orderDestinations({ config }: Context, store: Store): Destination[] {
  const { routes, destinations } = config.current;
  const events = EventName.options.filter((event) => event.startsWith("order."));
  const routed = events.flatMap((event) => destinationsFor(routes, store.id, event));
  return destinations.filter(({ id }) => routed.includes(id));
}

export function yesterdayAndToday(now: number): string[] {
  return [now - DAY, now].map((time) => isoTime(time).slice(0, 10));
}

interface Read extends Pick<Verification, "source" | "error" | "notes"> {
  orders: StoreOrders;
}

async function readBothSides(context: Context, store: Store, from: number): Promise<Read> {
  const orders = new StoreOrders(context, store, from);
  await orders.readInbox();
  const [polled] = polledStores([store], ["shopify", "woocommerce"]);
  const blind = "it starts from the inbox, and cannot see a webhook that never came";
  if (!polled) return { orders, source: "inbox", notes: [`The store has no Admin API access, so ${blind}.`] };
  let hidden: string | undefined;
  try {
    hidden = await orders.listShop(polled);
  } catch (error) {
    return {
      orders,
      source: "inbox",
      error: describeError(error),
      notes: [`The shop could not be read, so ${blind}.`],
    };
  }
  const isJustChanged = ({ listed }: KnownOrder): boolean =>
    (listed?.updatedAt ?? 0) > context.clock.now() - WEBHOOK_LAG_MS;
  if ([...orders.byId.values()].some(isJustChanged)) await sleep(WEBHOOK_LAG_MS, context.scope.signal);
  await orders.readInbox();
  return { orders, source: "shop", notes: hidden ? [`In the shop's list, ${hidden}.`] : [] };
}

async function reachNotes({ broker }: Context, from: number): Promise<string[]> {
  const notes: string[] = [];
  for (const stream of [INBOX, TRAIL]) {
    const { first_seq = 0, first_ts = "" } = (await broker.streamInfo(stream))?.state ?? {};
    if (first_seq > 1 && Date.parse(first_ts) > from + DAY)
      notes.push(
        `The ${stream.name.toLowerCase()} reaches back only to ${first_ts.slice(0, 19)}Z. Nothing earlier can be explained.`,
      );
  }
  return notes;
}

function tally(orders: (Facts | undefined)[]): Tally {
  const totals: Tally["totals"] = {};
  for (const { currency = "?", total } of orders.flatMap((facts) => facts ?? [])) {
    const sum = total && addMoney([totals[currency] ?? "0", total]);
    if (sum) totals[currency] = sum;
  }
  return { orders: orders.length, totals };
}

/** An order belongs to the days on which it was placed, was last changed, or had an event. */
function isOfDay({ listed, events }: KnownOrder, day: string): boolean {
  const times = [listed?.createdAt, listed?.updatedAt, ...events.map(({ receivedAt }) => receivedAt)];
  return times.some((time) => time !== undefined && isoTime(time).startsWith(day));
}

function reportOn(
  books: Books,
  known: KnownOrder[],
  destinations: Destination[],
): Pick<Report, "shop" | "destinations" | "unexplained" | "examples" | "orders"> {
  const rows = known.map((order) => ({
    id: order.id,
    facts: order.listed ?? order.events[0]?.facts,
    fates: new Map(
      destinations.map((destination) => [destination.id, accountFor(books, order, destination)]),
    ),
  }));
  /** What was delivered is added up from the versions that went, and so is the other side's figure. */
  function inState(destination: string, state: OrderState): Tally {
    const own = rows.filter(({ fates }) => fates.get(destination)?.state === state);
    return tally(
      own.map(({ facts, fates }) => (state === "delivered" ? fates.get(destination)?.facts : facts)),
    );
  }
  const unexplained = rows.flatMap(({ id: order, fates }) =>
    [...fates].flatMap(([destination, { state, detail }]) =>
      state === "unexplained" ? { order, destination, detail } : [],
    ),
  );
  return {
    shop: tally(rows.map(({ facts }) => facts)),
    destinations: destinations.map(({ id }) => ({
      destination: id,
      states: Object.fromEntries(OrderState.options.map((state) => [state, inState(id, state)])) as Record<
        OrderState,
        Tally
      >,
    })),
    unexplained: new Set(unexplained.map(({ order }) => order)).size,
    examples: unexplained.slice(0, MAX_EXAMPLES),
    orders: rows.map(({ id, facts, fates }) => ({
      id,
      name: facts?.name,
      currency: facts?.currency ?? "?",
      total: facts?.total,
      destinations: Object.fromEntries(
        [...fates].map(([destination, { facts: _, ...fate }]) => [destination, fate]),
      ),
    })),
  };
}

/** Accounts for every order of these stores and days at each of its destinations, and stores the sums for the console. */
export async function verifyOrders(
  context: Context,
  { stores, days, judged, onProgress }: Question,
): Promise<Report[]> {
  const from = Date.parse(days[0] ?? "");
  let finished = 0;
  const sides = await pMap(
    stores,
    (store) => readBothSides(context, store, from).finally(() => onProgress?.(++finished, stores.length + 1)),
    { concurrency: STORES_AT_ONCE },
  );
  const ordersOfEvents = new Map<string, string>();
  for (const { orders } of sides) {
    for (const order of orders.byId.values()) {
      if (!days.some((day) => isOfDay(order, day))) orders.byId.delete(order.id);
      else
        for (const { eventId } of order.events) ordersOfEvents.set(eventId, `${orders.store.id} ${order.id}`);
      if (judged && (order.listed?.updatedAt ?? 0) < judged(orders.store).from)
        order.excuse ??= "before-live";
    }
  }
  const whereabouts = await findWhereabouts(context, ordersOfEvents, from);

  const bucket = await context.broker.bucket(VERIFICATIONS);
  const [checkedAt, reach] = [isoTime(context.clock.now()), await reachNotes(context, from)];
  const reports: Report[] = [];
  for (const { orders, notes, ...read } of sides) {
    const { store, byId } = orders;
    const { routes } = context.config.current;
    const books = {
      ...whereabouts,
      store,
      routes,
      from,
      settledBy: judged?.(store).to ?? Number.POSITIVE_INFINITY,
    };
    for (const day of days) {
      const known = [...byId.values()].filter((order) => isOfDay(order, day));
      const found = reportOn(books, known, orderDestinations(context, store));
      const unlisted = read.source === "shop" ? known.filter(({ listed }) => !listed).length : 0;
      const own =
        unlisted > 0
          ? [
              `The shop does not list ${unlisted} of them for that time, so their figures are their webhooks'.`,
            ]
          : [];
      const report = {
        store: store.id,
        day,
        checkedAt,
        ...read,
        notes: [...notes, ...own, ...reach],
        ...found,
      };
      const { orders: _, ...verification } = report;
      await bucket.put(`${store.id}.${day}`, verification);
      reports.push(report);
    }
  }
  return reports;
}
