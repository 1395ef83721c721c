import { SECOND } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { retiredQueueRemover } from "./retired-queues.ts";
import { strandedRescuer } from "./stranded.ts";

/** Work on other services' queues, for which only the console's credential reaches far enough. */
export function startUpkeep(context: Context): void {
  context.scope.every(5 * SECOND, retiredQueueRemover(context));
  context.scope.every(5 * SECOND, strandedRescuer(context));
}
