import { count, progressBar, report, table, withProgress } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { type Names, toNames } from "@cartwire/contracts";
import { OrderState, type Tally, Verification } from "@cartwire/contracts/shops";
import { withContext } from "@cartwire/runtime";
import { orderDestinations, type Report, verifyOrders, yesterdayAndToday } from "../verify/verify.ts";

const MAX_LISTED = 50;

interface Options extends RemoteOptions {
  store?: string;
  day?: string;
  orders?: boolean;
}

function amounts({ totals }: Tally): string | undefined {
  const sums = Object.entries(totals).map(([currency, sum]) => `${sum} ${currency}`);
  return sums.sort((a, b) => a.slice(-3).localeCompare(b.slice(-3))).join(", ") || undefined;
}

/** The files and the reasons, each with its count. Times and numbers of single deliveries are left to `--orders`. */
function breakdown({ orders }: Report, destination: string, state: OrderState): string {
  const counts = new Map<string, number>();
  for (const fate of orders.map(({ destinations }) => destinations[destination])) {
    const kind = fate?.state === state ? fate.detail.replace(/ at \d\S+|, dead letter \d+/, "") : undefined;
    if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].map(([kind, amount]) => `${amount} ${kind}`).join("; ");
}

function describe(found: Report, listsAll: boolean): string {
  const { store, day, source, shop, notes, error } = found;
  const title = `${store}, ${day} (UTC): ${shop.orders === 0 ? "no orders" : `${count(shop.orders, "order")}, ${found.unexplained} unexplained`}`;
  const sums = found.destinations.flatMap(({ destination, states }) =>
    OrderState.options
      .filter((state) => states[state].orders > 0)
      .map((state) => [
        destination,
        state,
        states[state].orders,
        amounts(states[state]),
        breakdown(found, destination, state),
      ]),
  );
  const rows = found.orders.flatMap(({ id, name, destinations }) =>
    Object.entries(destinations)
      .filter(([, { state }]) => listsAll || state === "unexplained" || state === "dead")
      .map(([destination, { state, detail, eventId }]) => [id, name, destination, state, detail, eventId]),
  );
  const listed = listsAll
    ? rows
    : rows.sort((a, b) => Number(a[3] === "dead") - Number(b[3] === "dead")).slice(0, MAX_LISTED);
  return [
    [title, ...notes, ...(error ? [error] : [])].join("\n"),
    shop.orders > 0 &&
      table(
        ["WHERE", "STATE", "ORDERS", "TOTAL", "DETAIL"],
        [[`the ${source}`, "", shop.orders, amounts(shop), ""], ...sums],
      ),
    listed.length > 0 && table(["ORDER", "NAME", "DESTINATION", "STATE", "DETAIL", "EVENT"], listed),
    rows.length > listed.length && `And ${rows.length - listed.length} more, which --orders lists.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function withNames({ orders, ...sums }: Report, names: Names): Report {
  const renamed = ([key, fate]: [string, Report["orders"][number]["destinations"][string]]) =>
    [names.nameOf("destination", key), fate] as const;
  return {
    ...toNames(names, Verification, sums),
    orders: orders.map((order) => ({
      ...order,
      destinations: Object.fromEntries(Object.entries(order.destinations).map(renamed)),
    })),
  };
}

export function verify(options: Options): Promise<void> {
  return withRemote(options, async ({ broker, catalogs, settings }) => {
    const reports = await withContext(broker, await catalogs(), settings, (context) => {
      const { names } = context.config;
      const chosen = context.config.storesNamed(options.store);
      const stores = chosen.filter((store) => orderDestinations(context, store).length > 0);
      if (stores.length === 0)
        throw new Error(`No route takes the orders of ${options.store ?? "any store"}.`);
      const days = options.day ? [options.day] : yesterdayAndToday(context.clock.now());
      return withProgress((show) =>
        verifyOrders(context, { stores, days, onProgress: (done, total) => show(progressBar(done, total)) }),
      ).then((found) => found.map((one) => withNames(one, names)));
    });
    report(options, reports, () =>
      reports.map((found) => describe(found, options.orders === true)).join("\n\n"),
    );

    const unexplained = new Set(
      reports.flatMap(({ store, orders }) =>
        orders.flatMap(({ id, destinations }) =>
          Object.values(destinations).some(({ state }) => state === "unexplained") ? `${store} ${id}` : [],
        ),
      ),
    );
    if (unexplained.size > 0)
      throw new Error(
        `${count(unexplained.size, "order")} cannot be accounted for. \`cartwire reconcile --since ${reports[0]?.day}\` ` +
          "fetches what never came, and `cartwire replay` routes again what has gone on the way.",
      );
    const unread = new Set(reports.flatMap(({ store, error }) => (error ? store : [])));
    if (unread.size > 0) throw new Error(`${count(unread.size, "shop")} could not be read.`);
  });
}
