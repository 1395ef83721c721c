import { isoTime } from "@cartwire/contracts";
import type { CdpOrderFile, ExportCursor } from "@cartwire/contracts/order-file";
import { type Context, raiseAlertOnce } from "@cartwire/runtime";
import { ALERTS } from "../alerts.ts";
import { deadlineFor, nextCutoff } from "./windows.ts";

export async function watchDeadline(
  context: Context,
  destination: CdpOrderFile,
  cursors: Map<string, ExportCursor>,
): Promise<void> {
  const late = [...cursors].flatMap(([store, cursor]) => {
    const { closed } = cursor;
    const to = closed && !closed.file?.sentAt ? Date.parse(closed.to) : nextCutoff(destination, cursor);
    const { deadline, warnAt } = deadlineFor(destination, to);
    return context.clock.now() >= warnAt ? [{ store, to, deadline }] : [];
  });
  context.metrics.orderFilesOverdue.set({ destination: destination.id }, late.length);

  for (const { store, to, deadline } of late) {
    await raiseAlertOnce(context, `${destination.id} ${store} ${to}`, {
      title: ALERTS.orderFileLate.title,
      scope: destination.id,
      detail: `The file of ${context.config.names.nameOf("store", store)} for the window that ended at ${isoTime(to)} is unsent. It is due at ${isoTime(deadline)}.`,
    });
  }
}
