import {
  decodeFrame,
  Envelope,
  RECONCILER_JOB,
  RECONCILER_QUEUE,
  type ReconcilerRequest,
  type StoreResult,
} from "@cartwire/contracts";
import { type Context, consume, type JobRun, type Service, serveJobs } from "@cartwire/runtime";
import { runForStores, runOnSchedule } from "@cartwire/shopify";
import { backfillJob } from "./backfill.ts";
import { diagnoseShops } from "./diagnose.ts";
import { fetchHinted } from "./fetch-hinted.ts";
import { reconcileJob } from "./reconcile.ts";
import { syncJob } from "./subscriptions.ts";
import { stopPolling } from "./uninstalled.ts";
import { verifyDaily } from "./verify/daily.ts";
import { diagnoseWooCommerce } from "./woocommerce.ts";

function runCommand(context: Context, request: ReconcilerRequest, run: JobRun): Promise<StoreResult[]> {
  switch (request.action) {
    case "reconcile":
      return runForStores(
        context,
        reconcileJob(context, { since: request.since, upToNow: true }),
        request.store,
        run,
      );
    case "sync-webhooks":
      return runForStores(context, syncJob(context, request.url), request.store, run);
    case "backfill":
      return runForStores(context, backfillJob(context, request.since, run), request.store);
  }
}

export const reconciler: Service = {
  name: "reconciler",
  diagnose: (context) => [...diagnoseShops(context), ...diagnoseWooCommerce(context)],
  start(context) {
    runOnSchedule(context, reconcileJob(context, {}), (store) => store.admin.reconcileMinutes);
    verifyDaily(context);
    serveJobs(context, RECONCILER_JOB, (request, run) => runCommand(context, request, run));
    consume(context, {
      queue: RECONCILER_QUEUE,
      read: (data) => decodeFrame(Envelope, data),
      handle: (frame, delivery) =>
        frame.head.hint ? fetchHinted(context, frame, delivery) : stopPolling(context, frame.head),
    });
  },
};
