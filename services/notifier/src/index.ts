import { Alert, decodeJson, MINUTE, NOTIFIER_QUEUE } from "@cartwire/contracts";
import { consume, type Service } from "@cartwire/runtime";
import { notify } from "./notify.ts";
import { watchStorage } from "./watch-storage.ts";

export const notifier: Service = {
  name: "notifier",
  start(context) {
    consume(context, {
      queue: NOTIFIER_QUEUE,
      concurrency: 4,
      read: (data) => ({ head: decodeJson(Alert, data) }),
      handle: ({ head }, delivery) => notify(context, head, delivery),
    });
    context.scope.every(MINUTE, () => watchStorage(context));
  },
};
