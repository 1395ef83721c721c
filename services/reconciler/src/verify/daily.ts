import {
  type BucketSpec,
  DAY,
  MINUTE,
  nextTime,
  type Store,
  smallLimits,
  toNames,
} from "@cartwire/contracts";
import { EXPORT_CURSORS } from "@cartwire/contracts/order-file";
import { Verification } from "@cartwire/contracts/shops";
import { type Context, raiseAlert, withLease } from "@cartwire/runtime";
import { SHOP_ALERTS } from "@cartwire/shopify";
import { z } from "zod";
import { ALERTS } from "../alerts.ts";
import { orderDestinations, verifyOrders, yesterdayAndToday } from "./verify.ts";

/** For a store without an order file. */
const USUAL_TIMES = { id: undefined, cutoffUtc: "15:00", deadlineUtc: "19:30" };

/** The webhook of a newer change may still be on its way. */
const SETTLE_MS = 2 * MINUTE;

const Runs = z.object({ knownSince: z.number(), lastCutoff: z.number() });

export const RUNS: BucketSpec<z.infer<typeof Runs>> = {
  name: "verify_runs",
  description: "The cutoff after which each store's orders were last verified.",
  value: Runs,
  limits: () => smallLimits(30 * DAY),
};

function lastCutoff({ cutoffUtc }: { cutoffUtc: string }, now: number): number {
  return nextTime(cutoffUtc, now) - DAY;
}

function timesOf(context: Context, store: Store): { id?: string; cutoffUtc: string; deadlineUtc: string }[] {
  const destinations = orderDestinations(context, store);
  const files = destinations.filter((destination) => destination.type === "cdp-order-file");
  return files.length > 0 || destinations.length === 0 ? files : [USUAL_TIMES];
}

/** A file that has not gone by its deadline is not waited for any longer. */
async function areFilesOut(context: Context, store: Store): Promise<boolean> {
  const [cursors, now] = [await context.broker.bucket(EXPORT_CURSORS), context.clock.now()];
  for (const times of timesOf(context, store)) {
    const cutoff = lastCutoff(times, now);
    if (!times.id || now >= nextTime(times.deadlineUtc, cutoff)) continue;
    const cursor = (await cursors.get(`${times.id}.${store.id}`))?.value;
    if (!cursor || cursor.closed || Date.parse(cursor.openSince) < cutoff) return false;
  }
  return true;
}

async function alertOn(context: Context, reports: Verification[]): Promise<void> {
  const found = reports.map((report) => toNames(context.config.names, Verification, report));
  const [{ store, error }] = found as [Verification];
  const key = reports[0]?.store;
  if (error)
    await raiseAlert(context, {
      title: SHOP_ALERTS.shopUnreadable.title,
      scope: "verify",
      about: { store: key },
      detail: `${store} (verify): ${error}`,
    });
  for (const { day, unexplained, shop, examples } of found.filter((one) => one.unexplained > 0)) {
    const shown = examples
      .slice(0, 3)
      .map(({ order, destination, detail }) => `${order} to ${destination}: ${detail}`);
    await raiseAlert(context, {
      title: ALERTS.ordersUnexplained.title,
      about: { kind: "unexplained", store: key, part: day },
      detail:
        `${store}: ${unexplained} of the ${shop.orders} orders of ${day} are unexplained. ` +
        `\`cartwire verify --store ${store} --day ${day}\` lists them. ${shown.join("; ")}`,
    });
  }
}

/** Once after each cutoff, among all replicas. Stores that are due together share one pass over the trail. */
export function verifyDaily(context: Context): void {
  const { broker, clock, config, scope, settings } = context;
  const doneFor = new Map<string, number>();
  const cutoffOf = (store: Store): number =>
    Math.max(0, ...timesOf(context, store).map((times) => lastCutoff(times, clock.now())));

  async function runDue(stores: Store[]): Promise<void> {
    const [bucket, now] = [await broker.bucket(RUNS), clock.now()];
    const due: { store: Store; knownSince: number; lastCutoff: number }[] = [];
    for (const store of stores) {
      const cutoff = cutoffOf(store);
      const runs = await bucket.update(store.id, (known) => known ?? { knownSince: now, lastCutoff: cutoff });
      if (runs.lastCutoff >= cutoff) doneFor.set(store.id, cutoff);
      else if (await areFilesOut(context, store))
        due.push({ store, knownSince: runs.knownSince, lastCutoff: cutoff });
    }
    if (due.length === 0) return;

    // The reconciler takes a new store's last day, and what is older was another system's.
    const judged = (store: Store): { from: number; to: number } => ({
      from: (due.find((one) => one.store === store)?.knownSince ?? 0) - DAY,
      to: now - SETTLE_MS,
    });
    const reports = await verifyOrders(context, {
      stores: due.map(({ store }) => store),
      days: yesterdayAndToday(now),
      judged,
    });
    for (const { store, ...runs } of due) {
      await alertOn(
        context,
        reports.filter((report) => report.store === store.id),
      );
      await bucket.put(store.id, runs);
    }
  }

  scope.every(settings.CARTWIRE_LEASE_MS / 3, async () => {
    const open = config.current.stores.filter(
      (store) => store.verifyDaily && cutoffOf(store) > (doneFor.get(store.id) ?? 0),
    );
    if (open.length > 0) await withLease(context, "verify", () => runDue(open));
  });
}
