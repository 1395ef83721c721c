import { MEBIBYTE, type StreamSpec, workLimits } from "../../storage/streams.ts";

export const DELTA_QUEUE = "file-processor";

export const PROCESSED_DELTAS: StreamSpec = {
  name: "PROCESSED_DELTAS",
  prefix: "cartwire.deltas",
  description: "The file-processor's outbound messages, under `{region}.{YYYY-MM-DD}`.",
  retention: "log",
  whenFull: "refuse",
  limits: (settings) => ({ maxAgeMs: workLimits(settings).maxAgeMs, maxBytes: 256 * MEBIBYTE }),
};
