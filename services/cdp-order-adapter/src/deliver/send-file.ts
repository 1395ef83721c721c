import { isoTime, nameOf } from "@cartwire/contracts";
import { ORDER_FILES, type OrderFile, orderFileKey, orderFolder } from "@cartwire/contracts/order-file";
import { type IfPresent, type Journal, upload, withSftp } from "@cartwire/sftp";
import type { Target } from "../export/target.ts";
import { comesAfter } from "../export/windows.ts";
import { readArchived } from "./archive.ts";

/** Uploads an archived file, then its checksum: a partner that waits for the .md5 never finds it alone. */
export async function sendFile(
  target: Target,
  file: OrderFile,
  ifPresent: IfPresent,
  { confirm, journal }: { confirm?(): Promise<void>; journal?: Journal } = {},
): Promise<OrderFile> {
  const { context, destination, store, signal } = target;
  const { name, bytes, orders, rows } = file;
  if (destination.shadow)
    throw new Error(`${nameOf(destination)} is in shadow mode, so ${name} waits until it is live.`);
  const listing = await context.broker.bucket(ORDER_FILES);
  await listing.update(orderFileKey(file), (listed) => (listed?.object === file.object ? listed : file));

  const folder = orderFolder(destination, store);
  const checksum = Buffer.from(`${file.md5}  ${name}\n`);
  await withSftp(destination.sftp, signal, (session) =>
    upload(
      session,
      folder,
      ifPresent,
      [
        {
          name,
          bytes,
          edition: file.md5,
          content: () => readArchived(context.broker, file),
          confirm,
          follows: (other) => comesAfter(name, other),
        },
        { name: `${name}.md5`, bytes: checksum.length, edition: file.md5, content: () => [checksum] },
      ],
      journal,
    ),
  );

  const sent = { ...file, folder, shadow: undefined, sentAt: isoTime(context.clock.now()) };
  await listing.put(orderFileKey(file), sent);
  context.metrics.orderExports.inc({ destination: destination.id, result: "sent" });
  context.log.info({ store: store.id, folder, file: name, orders, rows, bytes }, "order file sent");
  return sent;
}

/** In the place of sending, for a window that closed in shadow mode. */
export async function listUnsent({ context, store }: Target, file: OrderFile): Promise<OrderFile> {
  const listed = { ...file, shadow: true, sentAt: isoTime(context.clock.now()) };
  await (await context.broker.bucket(ORDER_FILES)).put(orderFileKey(file), listed);
  context.log.info(
    { store: store.id, file: file.name, orders: file.orders },
    "order file made in shadow mode",
  );
  return listed;
}
