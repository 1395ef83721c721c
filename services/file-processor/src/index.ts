import { DELTA_JOB, DELTA_QUEUE, Delta, decodeJson } from "@cartwire/contracts";
import { consume, type Service, serveJobs } from "@cartwire/runtime";
import { checkConfig } from "./check-config.ts";
import { runDeltaJob } from "./job.ts";
import { processDelta } from "./process-delta.ts";

/** `built` is the folder with split-worker.js, which calls `serveSplitTask`. */
export function fileProcessor(built: URL): Service {
  const worker = new URL("split-worker.js", built);
  return {
    name: "file-processor",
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
