import { EXPORT_CURSORS, ORDER_ARCHIVE, ORDER_FILES, orderFileKey } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";

/** A file that is built and not yet sent is thrown away. Moving the cursor also voids a build that is under way. */
export async function rebuildPendingFiles(broker: Broker, subjects: Set<string>): Promise<string[]> {
  const cursors = await broker.bucket(EXPORT_CURSORS);
  const rebuilt: string[] = [];
  for (const { key, value, revision } of await cursors.list()) {
    const { closed } = value;
    const isHandedOver =
      closed?.file?.sentAt || Object.values(closed?.upload ?? {}).some(({ placed }) => placed);
    if (!closed || isHandedOver || !subjects.has(`cartwire.staged.${key}`)) continue;
    if (!(await cursors.swap(key, { ...value, closed: { ...closed, file: undefined } }, revision))) {
      return [...rebuilt, ...(await rebuildPendingFiles(broker, subjects))];
    }
    subjects.delete(`cartwire.staged.${key}`);
    rebuilt.push(closed.name);
    if (!closed.file) continue;
    await (await broker.bucket(ORDER_FILES)).delete(orderFileKey(closed.file));
    await (await broker.objects(ORDER_ARCHIVE)).delete(closed.file.object);
  }
  return rebuilt;
}
