import {
  EXPORT_CURSORS,
  isWithdrawable,
  ORDER_ARCHIVE,
  ORDER_FILES,
  orderFileKey,
} from "@cartwire/contracts/order-file";
import { type Broker, carryOutErasures } from "@cartwire/runtime";

/** A file that is built and not yet sent is thrown away. Moving its cursor also voids a build that is under way. */
export async function withdrawFiles(broker: Broker, cursorKeys: string[]): Promise<void> {
  const cursors = await broker.bucket(EXPORT_CURSORS);
  for (const key of cursorKeys) {
    const stored = await cursors.get(key);
    const closed = stored && isWithdrawable(stored.value) ? stored.value.closed : undefined;
    if (!stored || !closed) continue;
    // The bytes go first, so that a crash cannot leave them in the archive with nothing that names them.
    if (closed.file) {
      await (await broker.bucket(ORDER_FILES)).delete(orderFileKey(closed.file));
      const archive = await broker.objects(ORDER_ARCHIVE);
      if (await archive.info(closed.file.object)) await archive.delete(closed.file.object);
    }
    if (
      !(await cursors.swap(key, { ...stored.value, closed: { ...closed, file: undefined } }, stored.revision))
    )
      await withdrawFiles(broker, [key]);
  }
}

/** An order may have been left while this service was down, and must come before any upload. */
export function heedErasures(broker: Broker): Promise<void> {
  return carryOutErasures(broker, { name: "cdp-order-adapter", erase: withdrawFiles });
}
