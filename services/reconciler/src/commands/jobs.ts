import { type Options, runForShops } from "@cartwire/commands/shop-jobs";
import { RECONCILER_JOB, ReconcilerRequest } from "@cartwire/contracts/shops";

export function askReconciler(action: ReconcilerRequest["action"], options: Options): Promise<void> {
  return runForShops(RECONCILER_JOB, ReconcilerRequest.parse({ ...options, action }), options);
}
