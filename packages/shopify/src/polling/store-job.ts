import { type BucketSpec, DAY, MINUTE, nameOf, type Store, smallLimits } from "@cartwire/contracts";
import type { StoreResult } from "@cartwire/contracts/shops";
import {
  awaitLease,
  backoff,
  type Context,
  describeError,
  inSpan,
  type JobRun,
  markFailed,
  named,
  raiseAlert,
  reportWork,
  withLease,
} from "@cartwire/runtime";
import pLimit from "p-limit";
import pMap from "p-map";
import { z } from "zod";
import { isMissingAccess } from "../access/denials.ts";
import { isUninstalled } from "../admin/install.ts";
import type { PolledStore } from "../admin/polled-store.ts";
import { SHOP_ALERTS } from "../alert-kinds.ts";

const STORES_AT_ONCE = 32;

/** Each service that reads shops on a schedule owns one. */
export function lastRuns(name: string): BucketSpec<number> {
  return {
    name,
    description: "When each scheduled read of a shop last succeeded.",
    value: z.number(),
    limits: () => smallLimits(2 * DAY),
  };
}

/** Something that one replica at a time does for a store, by reading its shop. */
export interface StoreJob {
  name: string;
  /** Whether it is worth trying after app/uninstalled. */
  evenIfUninstalled?: boolean;
  /** Whose shops it can read; only Shopify's by default. */
  providers?: Store["provider"][];
  run(store: PolledStore, signal: AbortSignal): Promise<Omit<StoreResult, "store">>;
}

export function polledStores(stores: Store[], providers: Store["provider"][] = ["shopify"]): PolledStore[] {
  return stores.filter(
    (store): store is PolledStore => store.admin !== undefined && providers.includes(store.provider),
  );
}

/** One trace for an attempt and for the alert about it, so that the log leads from the one to the other. */
function inPollSpan(
  job: StoreJob,
  store: PolledStore,
  work: () => Promise<StoreResult>,
): Promise<StoreResult> {
  return inSpan(`poll ${job.name}`, "INTERNAL", { "cartwire.store": nameOf(store) }, async (span) => {
    const result = await work();
    if (result.error) markFailed(span);
    return result;
  });
}

/** Of a scheduled run. */
interface Turn {
  failures: number;
  /** Until the next, if this one fails. */
  waitMs: number;
}

/** Never rejects: a failure is the store's result. */
async function attempt(
  context: Context,
  job: StoreJob,
  store: PolledStore,
  lost: AbortSignal,
  turn?: Turn,
): Promise<StoreResult> {
  const [work, startedAt] = [`poll.${job.name}.${store.id}`, Date.now()];
  try {
    if (!job.evenIfUninstalled && (await isUninstalled(context, store))) {
      return { store: store.id, counts: {}, note: "skipped, because the app has been uninstalled" };
    }
    const result = await job.run(store, AbortSignal.any([context.scope.signal, lost]));
    await reportWork(context, work, { startedAt });
    context.metrics.polls.inc({ job: job.name, result: "done" });
    return { store: store.id, ...result };
  } catch (error) {
    context.metrics.polls.inc({ job: job.name, result: "failed" });
    const result = { store: store.id, counts: {}, error: describeError(error) };
    if (context.scope.signal.aborted) return result;
    await reportWork(context, work, { startedAt, error: result.error, waitMs: turn?.waitMs });
    // One failure is weather, and somebody should know from the second on. Missing access never passes by itself.
    if (turn?.failures || isMissingAccess(error))
      await raiseAlert(context, {
        title: SHOP_ALERTS.shopUnreadable.title,
        scope: job.name,
        detail: `${nameOf(store)} (${job.name}): ${result.error}`,
        about: { store: store.id, ...(turn && { kind: "poll-failing", part: job.name }) },
      });
    return result;
  }
}

/** For a command: every store with admin access, or the named one, now. */
export async function runForStores(
  context: Context,
  job: StoreJob,
  id: string | undefined,
  run?: JobRun,
): Promise<StoreResult[]> {
  const stores = polledStores(named("store", context.config.current.stores, id), job.providers);
  if (stores.length === 0)
    throw new Error(
      `${id ? `The store "${id}" has no` : "No store has an"} admin block${job.providers ? "" : " for Shopify"}.`,
    );
  let finished = 0;
  async function one(store: PolledStore): Promise<StoreResult> {
    const key = `${job.name}.${store.id}`;
    const turn = await awaitLease(context, key, context.scope.signal, (lost) =>
      inPollSpan(job, store, () => attempt(context, job, store, lost)),
    );
    run?.progress(++finished, stores.length);
    return turn?.value ?? { store: store.id, counts: {}, error: "shutting down" };
  }
  return pMap(stores, one, { concurrency: STORES_AT_ONCE });
}

/** Runs the job for each store every `minutes(store)`, counted among all replicas. 0 means never. */
export function runOnSchedule(
  context: Context,
  job: StoreJob,
  record: BucketSpec<number>,
  minutes: (store: PolledStore) => number,
): void {
  const { broker, clock, scope, settings } = context;
  // Stores that failed last time queue apart, so that their timeouts take no healthy store's turn.
  const [healthy, ailing] = [pLimit(STORES_AT_ONCE), pLimit(STORES_AT_ONCE)];
  const states = new Map<string, { failures: number; notBefore: number; ranAt: number }>();

  async function runIfDue(
    store: PolledStore,
    failures: number,
    waitMs: number,
  ): Promise<{ failures: number; ranAt: number }> {
    const key = `${job.name}.${store.id}`;
    const runs = await broker.bucket(record);
    const turn = await withLease(context, key, async (lost) => {
      const [ranAt, now] = [(await runs.get(key))?.value ?? 0, clock.now()];
      if (now < ranAt + minutes(store) * MINUTE) return { failures: 0, ranAt };
      const { error } = await inPollSpan(job, store, () =>
        attempt(context, job, store, lost, { failures, waitMs }),
      );
      if (!error) await runs.put(key, now);
      return error ? { failures: failures + 1, ranAt } : { failures: 0, ranAt: now };
    });
    return turn?.value ?? { failures, ranAt: 0 };
  }

  scope.every(settings.CARTWIRE_LEASE_MS / 3, () => {
    for (const store of polledStores(context.config.current.stores, job.providers)) {
      const state = states.get(store.id) ?? { failures: 0, notBefore: 0, ranAt: 0 };
      const everyMs = minutes(store) * MINUTE;
      if (everyMs === 0 || Date.now() < state.notBefore || clock.now() < state.ranAt + everyMs) continue;
      states.set(store.id, { ...state, notBefore: Number.POSITIVE_INFINITY });
      scope.spawn(async () => {
        let next = { failures: state.failures + 1, ranAt: state.ranAt };
        const waitMs = backoff(next.failures, 5 * settings.CARTWIRE_RETRY_MS, everyMs);
        try {
          next = await (state.failures > 0 ? ailing : healthy)(() => runIfDue(store, state.failures, waitMs));
        } finally {
          states.set(store.id, { ...next, notBefore: Date.now() + (next.failures > 0 ? waitMs : 0) });
        }
      });
    }
  });
}
