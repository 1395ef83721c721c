import { isoTime } from "@cartwire/contracts";
import {
  type CdpOrderFile,
  deadlineFor,
  type ExportCursor,
  oldestUnsent,
} from "@cartwire/contracts/order-file";
import { type Context, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "../alerts.ts";

export async function watchDeadline(
  context: Context,
  destination: CdpOrderFile,
  cursors: Map<string, ExportCursor>,
): Promise<void> {
  const late = [...cursors].flatMap(([store, cursor]) => {
    const to = oldestUnsent(destination, cursor);
    const { deadline, warnAt } = deadlineFor(destination, to);
    return context.clock.now() >= warnAt ? [{ store, to, deadline }] : [];
  });
  context.metrics.orderFilesOverdue.set({ destination: destination.id }, late.length);

  for (const { store, to, deadline } of late) {
    await raiseAlertOnce(context, `${destination.id} ${store} ${to}`, {
      title: ALERTS.orderFileLate.title,
      scope: destination.id,
      about: { kind: "file-owed", destination: destination.id },
      detail: `The file of ${context.config.names.nameOf("store", store)} for the window that ended at ${isoTime(to)} is unsent. It is due at ${isoTime(deadline)}.`,
    });
  }
}
