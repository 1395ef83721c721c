import { type BucketSpec, type StoreSpec, smallLimits } from "../../storage/buckets.ts";
import { MEBIBYTE, sizedBy } from "../../storage/streams.ts";
import { DAY, HOUR } from "../../time.ts";
import { ExportCursor, OrderFile } from "./export.ts";

export const ARCHIVE_DAYS = 21;

export const EXPORT_CURSORS: BucketSpec<ExportCursor> = {
  name: "export_cursors",
  description: "The open window of each `{destination}.{store}`, and the export in progress.",
  value: ExportCursor,
  limits: () => smallLimits(400 * DAY),
};

export const ORDER_FILES: BucketSpec<OrderFile> = {
  name: "order_files",
  description: "The list of archived order files.",
  value: OrderFile,
  // An hour short of the archive, so that a listed file can still be read.
  limits: () => smallLimits(ARCHIVE_DAYS * DAY),
};

export const ORDER_ARCHIVE: StoreSpec = {
  name: "order_archive",
  description: "The encrypted order files.",
  limits: (settings) => ({
    ...sizedBy("CARTWIRE_QUEUE_MB", settings),
    headroomBytes: 128 * MEBIBYTE,
    maxAgeMs: ARCHIVE_DAYS * DAY + HOUR,
  }),
};

/** The lease that is held while the export with this cursor's key runs. */
export function exportLease(cursorKey: string): string {
  return `export.${cursorKey}`;
}
