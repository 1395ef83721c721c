import { HOUR, Order, type Store } from "@cartwire/contracts";
import {
  EXPORT_CURSORS,
  EXPORT_JOB,
  ORDER_ARCHIVE,
  ORDER_FILE_CONTRACT,
  ORDER_FILES,
} from "@cartwire/contracts/order-file";
import { Mapper } from "@cartwire/mapping";
import { consume, forEachDestination, type Service, serveJobs } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { checkConfig } from "./check-config.ts";
import { commands } from "./commands/index.ts";
import { type OrderCsv, orderCsv } from "./csv/order-rows.ts";
import { diagnose, watchKey } from "./diagnose.ts";
import { runExportJob } from "./export/job.ts";
import { scheduleExports } from "./export/schedule.ts";
import { withdrawFiles } from "./export/withdraw-files.ts";
import { firstWindowOpener } from "./stage/first-window.ts";
import { EXPORTED_ORDERS } from "./stage/ledger.ts";
import { allLines } from "./stage/lines.ts";
import { readOrder, stageOrder } from "./stage/stage-order.ts";

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "cdp-order-adapter",
    destinations: [ORDER_FILE_CONTRACT],
    jobs: [EXPORT_JOB],
    access: {
      owns: [EXPORT_CURSORS, ORDER_FILES, EXPORTED_ORDERS, ORDER_ARCHIVE],
      stages: true,
    },
    deployment: { callsPartners: true, scalesOnBacklog: true, memory: { requestMi: 256, limitGi: 1 } },
    erase: withdrawFiles,
    alerts: ALERTS,
    commands,
    checkConfig,
    diagnose,
    async preview({ store, destination, head, entity }) {
      if (destination.type !== "cdp-order-file") return undefined;
      const [csv, order] = [orderCsv(destination, store, mapper), Order.parse(entity)];
      const rows = await csv.rows({ head, entity: order }, allLines(order).numbered);
      return [{ what: "these rows", text: csv.header + rows.join("") }];
    },
    start(context) {
      context.scope.onClose(() => mapper.close());
      forEachDestination(context, "cdp-order-file", (context, destination) => {
        const layouts = new WeakMap<Store, OrderCsv>();
        const staging = {
          openFirstWindow: firstWindowOpener(context, destination),
          csvOf(store: Store): OrderCsv {
            const csv = layouts.get(store) ?? orderCsv(destination, store, mapper);
            layouts.set(store, csv);
            return csv;
          },
        };
        consume(context, {
          queue: destination.id,
          read: readOrder,
          handle: (message, delivery) => stageOrder(context, destination, staging, message, delivery),
        });
        scheduleExports({ ...context, mapper }, destination);
        context.scope.every(HOUR, () => watchKey(context, destination));
      });
      serveJobs(context, EXPORT_JOB, (request, job) => runExportJob({ ...context, mapper }, request, job));
    },
  };
}
