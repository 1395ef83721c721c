import { CATALOG, decodeJson } from "@cartwire/contracts";
import { DELTA_JOB, DELTA_QUEUE, Delta, PROCESSED_DELTAS } from "@cartwire/contracts/deltas";
import { consume, type Service, serveJobs } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";
import { checkConfig } from "./check-config.ts";
import { commands } from "./commands/index.ts";
import { runDeltaJob } from "./job.ts";
import { processDelta } from "./process-delta.ts";

/** `built` is the folder with split-worker.js, which calls `serveSplitTask`. */
export function service(built: URL): Service {
  const worker = new URL("split-worker.js", built);
  return {
    name: "file-processor",
    queues: [DELTA_QUEUE],
    jobs: [DELTA_JOB],
    // Its regions keep their places in the catalog.
    access: { owns: [PROCESSED_DELTAS], shares: [CATALOG] },
    deployment: { callsPartners: true, cache: "TMPDIR", files: true, memory: { requestMi: 256, limitGi: 1 } },
    alerts: ALERTS,
    commands,
    checkConfig,
    start(context) {
      consume(context, {
        queue: DELTA_QUEUE,
        longRunning: true,
        read(data, id) {
          const delta = decodeJson(Delta, data);
          return {
            head: {
              eventId: id,
              correlationId: id,
              event: "delta",
              entityId: `${delta.region} ${delta.deltaDate}`,
            },
            delta,
          };
        },
        handle: ({ head, delta }) => processDelta(context, worker, delta, head.correlationId),
      });
      serveJobs(context, DELTA_JOB, ({ skip }) => runDeltaJob(context, skip));
    },
  };
}
