import { type CdpOrderFile, EXPORT_CURSORS } from "@cartwire/contracts/order-file";
import type { Context } from "@cartwire/runtime";
import { firstCursor } from "../export/windows.ts";

/** A new store's window is open before its first order is staged, so that downtime from then on is caught up. */
export function firstWindowOpener(
  { broker, clock }: Context,
  destination: CdpOrderFile,
): (store: string) => Promise<void> {
  const opened = new Set<string>();
  return async (store) => {
    if (opened.has(store)) return;
    const cursors = await broker.bucket(EXPORT_CURSORS);
    await cursors.update(
      `${destination.id}.${store}`,
      (cursor) => cursor ?? firstCursor(destination, clock.now()),
    );
    opened.add(store);
  };
}
