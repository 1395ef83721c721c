import type { Outline } from "@cartwire/catalog";
import { isoTime, isRouted, stagedOrdersStream } from "@cartwire/contracts";
import { deadlineFor, EXPORT_CURSORS, OrderFile, oldestUnsent } from "@cartwire/contracts/order-file";
import type { Broker } from "@cartwire/runtime";
import { z } from "zod";
import { countsOf } from "../backlogs.ts";
import { wholeBucket } from "./whole-bucket.ts";

export const FileStatus = z.object({
  destination: z.string(),
  store: z.string(),
  staged: z.number().describe("Order versions that wait for a file."),
  openSince: z.string(),
  unsent: z.string().optional().describe("A file whose window has closed, and that has not been sent."),
  owed: z
    .object({ since: z.string(), warnAt: z.string(), deadline: z.string() })
    .optional()
    .describe("Of the oldest window that has ended without its file, whether it has been closed or not."),
  lastFile: OrderFile.optional(),
});
export type FileStatus = z.infer<typeof FileStatus>;

export async function readOrderFiles(
  broker: Broker,
  { destinations, routes }: Outline,
  now: number,
): Promise<FileStatus[]> {
  const counts = new Map<string, Map<string, number>>();
  const files: FileStatus[] = [];
  for (const [key, cursor] of await wholeBucket(broker, EXPORT_CURSORS)) {
    const [destination = "", store = ""] = key.split(".");
    if (!counts.has(destination))
      counts.set(destination, await countsOf(broker, stagedOrdersStream(destination)));
    const staged = counts.get(destination)?.get(store) ?? 0;
    const times = destinations.find(({ id }) => id === destination)?.times;
    if (!times && staged === 0) continue;

    const { openSince, closed, lastFile } = cursor;
    const unsent = closed?.file?.sentAt ? undefined : closed?.name;
    const isExpected = unsent || staged > 0 || isRouted(routes, store, destination);
    const to = times && isExpected ? oldestUnsent(times, cursor) : undefined;
    const due = times && to && (unsent || to <= now) ? { to, ...deadlineFor(times, to) } : undefined;
    const owed = due && {
      since: isoTime(due.to),
      warnAt: isoTime(due.warnAt),
      deadline: isoTime(due.deadline),
    };
    files.push({ destination, store, staged, openSince, unsent, owed, lastFile });
  }
  return files.sort((a, b) => a.destination.localeCompare(b.destination) || a.store.localeCompare(b.store));
}
