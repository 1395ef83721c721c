import {
  ALERT_TEST_JOB,
  Alert,
  decodeJson,
  Job,
  MINUTE,
  NOTIFIER_QUEUE,
  SECOND,
  STORAGE_SAMPLES,
} from "@cartwire/contracts";
import { EXPORT_CURSORS } from "@cartwire/contracts/order-file";
import { VERIFICATIONS } from "@cartwire/contracts/shops";
import { consume, handleJob, type Service } from "@cartwire/runtime";
import pLimit from "p-limit";
import { ALERTS } from "./alerts.ts";
import { diagnoseChannels } from "./diagnose.ts";
import { ALERT_GROUPS } from "./group.ts";
import { notify } from "./notify.ts";
import { OPEN_ALERTS } from "./open-alerts.ts";
import { PAGED, page } from "./pagerduty.ts";
import { sendTestAlert } from "./test-alert.ts";
import { watchAge } from "./watch-age.ts";
import { diagnoseCatalog, watchCatalog } from "./watch-catalog.ts";
import { watchFill } from "./watch-fill.ts";
import { healthWatcher } from "./watch-health.ts";

function read(data: Uint8Array): { head: Job; alert?: Alert } {
  const head = decodeJson(Job.partial({ request: true }), data);
  return {
    head: { request: undefined, ...head },
    alert: head.event === "job" ? undefined : decodeJson(Alert, data),
  };
}

export const service: Service = {
  name: "notifier",
  queues: [NOTIFIER_QUEUE],
  access: {
    owns: [ALERT_GROUPS, OPEN_ALERTS, PAGED, STORAGE_SAMPLES],
    reads: [EXPORT_CURSORS, VERIFICATIONS],
    reach: "read",
  },
  deployment: { callsPartners: true },
  alerts: ALERTS,
  diagnose: (context) => [...diagnoseChannels(context), ...diagnoseCatalog(context)],
  start(context) {
    const { scope, settings } = context;
    // Repeats that are counted at the same time would only undo each other's writes.
    const counting = pLimit(1);
    consume(context, {
      queue: NOTIFIER_QUEUE,
      // More than the failures that open a breaker, so that a silent channel cannot take every slot for good.
      concurrency: 8,
      read,
      // Each has a breaker of its own, and a test passes both.
      credential: ({ alert }) => alert && (alert.channel ?? "mail"),
      handle({ head, alert }, delivery) {
        if (!alert)
          return handleJob(context, ALERT_TEST_JOB, head, ({ actor }) => sendTestAlert(context, actor));
        return alert.channel ? page(context, alert, delivery) : notify(context, alert, delivery, counting);
      },
    });
    scope.every(10 * SECOND, () => watchFill(context));
    scope.every(5 * SECOND, () => watchCatalog(context));
    scope.every(MINUTE, () => watchAge(context));
    scope.every(Math.min(5 * SECOND, settings.CARTWIRE_STALL_MS / 3), healthWatcher(context));
  },
};
