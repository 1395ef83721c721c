import { Alert, decodeJson, MINUTE, NOTIFIER_QUEUE, SECOND, STORAGE_SAMPLES } from "@cartwire/contracts";
import { consume, type Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { ALERT_GROUPS } from "./group.ts";
import { notify } from "./notify.ts";
import { diagnoseMail } from "./send-mail.ts";
import { watchAge } from "./watch-age.ts";
import { diagnoseCatalog, watchCatalog } from "./watch-catalog.ts";
import { watchFill } from "./watch-fill.ts";
import { flowWatcher } from "./watch-flow.ts";
import { rejectionWatcher } from "./watch-rejections.ts";

export const service: Service = {
  name: "notifier",
  queues: [NOTIFIER_QUEUE],
  access: { owns: [ALERT_GROUPS, STORAGE_SAMPLES], reach: "read" },
  deployment: { callsPartners: true },
  alerts: ALERTS,
  diagnose: (context) => [...diagnoseMail(context), ...diagnoseCatalog(context)],
  start(context) {
    consume(context, {
      queue: NOTIFIER_QUEUE,
      concurrency: 4,
      read: (data) => ({ head: decodeJson(Alert, data) }),
      handle: ({ head }, delivery) => notify(context, head, delivery),
    });
    context.scope.every(10 * SECOND, () => watchFill(context));
    context.scope.every(5 * SECOND, () => watchCatalog(context));
    context.scope.every(5 * SECOND, rejectionWatcher(context));
    context.scope.every(MINUTE, () => watchAge(context));
    context.scope.every(context.settings.CARTWIRE_STALL_MS / 3, flowWatcher(context));
  },
};
