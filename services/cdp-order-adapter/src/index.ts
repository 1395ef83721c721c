import { EXPORT_JOB, HOUR } from "@cartwire/contracts";
import { consume, forEachDestination, type Service, serveJobs } from "@cartwire/runtime";
import { checkConfig } from "./check-config.ts";
import { diagnose, watchKey } from "./diagnose.ts";
import { runExportJob } from "./export/job.ts";
import { scheduleExports } from "./export/schedule.ts";
import { firstWindowOpener } from "./stage/first-window.ts";
import { readOrder, stageOrder } from "./stage/stage-order.ts";

export const cdpOrderAdapter: Service = {
  name: "cdp-order-adapter",
  checkConfig,
  diagnose,
  start(context) {
    forEachDestination(context, "cdp-order-file", (context, destination) => {
      const openFirstWindow = firstWindowOpener(context, destination);
      consume(context, {
        queue: destination.id,
        read: readOrder,
        handle: (message, delivery) => stageOrder(context, destination, openFirstWindow, message, delivery),
      });
      scheduleExports(context, destination);
      context.scope.every(HOUR, () => watchKey(context, destination));
    });
    serveJobs(context, EXPORT_JOB, (request, job) => runExportJob(context, request, job));
  },
};
