import { decodeFrame, Envelope, INBOX, RECONCILER_QUEUE, TOKENS } from "@cartwire/contracts";
import { EXPORT_CURSORS } from "@cartwire/contracts/order-file";
import {
  INSTALLS,
  RECONCILER_JOB,
  type ReconcilerRequest,
  type StoreResult,
  SYNCED,
  VERIFICATIONS,
} from "@cartwire/contracts/shops";
import { type Context, consume, type JobRun, type Service, serveJobs } from "@cartwire/runtime";
import { lastRuns, runForStores, runOnSchedule, SHOP_ALERTS } from "@cartwire/shopify";
import { ALERTS } from "./alerts.ts";
import { BACKFILLS, backfillJob } from "./backfill.ts";
import { commands } from "./commands/index.ts";
import { diagnoseShops } from "./diagnose.ts";
import { fetchHinted } from "./fetch-hinted.ts";
import { PROGRESS, reconcileJob } from "./reconcile.ts";
import { syncJob } from "./subscriptions.ts";
import { stopPolling } from "./uninstalled.ts";
import { RUNS, verifyDaily } from "./verify/daily.ts";
import { verifyJob } from "./verify/job.ts";
import { diagnoseWooCommerce } from "./woocommerce.ts";

const LAST_POLLS = lastRuns("last_polls");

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
    case "verify":
      return verifyJob(context, request);
    case "backfill":
      return runForStores(context, backfillJob(context, request.since, run), request.store);
  }
}

export const service: Service = {
  name: "reconciler",
  queues: [RECONCILER_QUEUE],
  jobs: [RECONCILER_JOB],
  access: {
    owns: [LAST_POLLS, PROGRESS, SYNCED, BACKFILLS, RUNS, VERIFICATIONS],
    reads: [INBOX, EXPORT_CURSORS],
    shares: [TOKENS, INSTALLS],
    publishes: [INBOX],
    // `verify` looks for each order wherever it may be waiting.
    reach: "read",
  },
  // A backfill sorts the shop's bulk file on the temporary disk.
  deployment: { callsPartners: true, cache: "TMPDIR" },
  alerts: { ...ALERTS, ...SHOP_ALERTS },
  commands,
  diagnose: (context) => [...diagnoseShops(context), ...diagnoseWooCommerce(context)],
  start(context) {
    runOnSchedule(context, reconcileJob(context, {}), LAST_POLLS, (store) => store.admin.reconcileMinutes);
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
