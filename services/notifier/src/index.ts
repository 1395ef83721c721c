import { Alert, decodeJson, MINUTE, NOTIFIER_QUEUE } from "@cartwire/contracts";
import { consume, type Service } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { ALERT_GROUPS } from "./group.ts";
import { notify } from "./notify.ts";
import { diagnoseMail } from "./send-mail.ts";
import { flowWatcher } from "./watch-flow.ts";
import { watchStorage } from "./watch-storage.ts";

export const service: Service = {
  name: "notifier",
  queues: [NOTIFIER_QUEUE],
  access: { owns: [ALERT_GROUPS], reach: "read" },
  deployment: { callsPartners: true },
  alerts: ALERTS,
  diagnose: diagnoseMail,
  start(context) {
    consume(context, {
      queue: NOTIFIER_QUEUE,
      concurrency: 4,
      read: (data) => ({ head: decodeJson(Alert, data) }),
      handle: ({ head }, delivery) => notify(context, head, delivery),
    });
    context.scope.every(MINUTE, () => watchStorage(context));
    context.scope.every(context.settings.CARTWIRE_STALL_MS / 3, flowWatcher(context));
  },
};
