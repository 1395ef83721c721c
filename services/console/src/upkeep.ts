import { SECOND } from "@cartwire/contracts";
import type { Session } from "@cartwire/operations";
import type { Context } from "@cartwire/runtime";
import { catchUpAfterShadow } from "./catch-up.ts";
import { watchOrphans } from "./orphans.ts";
import { retiredQueueRemover } from "./retired-queues.ts";
import { strandedRescuer } from "./stranded.ts";

/** Work on other services' queues, for which only the console's credential reaches far enough. */
export function startUpkeep(context: Context, session: Session): void {
  context.scope.every(SECOND, () => catchUpAfterShadow(context, session));
  context.scope.every(5 * SECOND, retiredQueueRemover(context));
  context.scope.every(5 * SECOND, () => watchOrphans(context, session));
  context.scope.every(5 * SECOND, strandedRescuer(context));
}
