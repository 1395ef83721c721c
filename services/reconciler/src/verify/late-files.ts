import { LEASES } from "@cartwire/contracts";
import { EXPORT_CURSORS, exportLease } from "@cartwire/contracts/order-file";
import type { Broker } from "@cartwire/runtime";

/** A file whose window has closed, and that is not on the server. */
export interface LateFile {
  /** Orders that were staged after this one wait behind the file. */
  throughSeq: number;
  /** Its name, and what keeps it. */
  words: string;
}

/**
 * By `{destination}.{store}`. An export holds its lease from closing a window until the file has gone, so a
 * closed window without a lease is what a failed attempt leaves behind.
 */
export async function findLateFiles(broker: Broker): Promise<Map<string, LateFile>> {
  const [cursors, leases] = [await broker.bucket(EXPORT_CURSORS), await broker.bucket(LEASES)];
  const late = new Map<string, LateFile>();
  for (const { key, value, revision } of await cursors.list("*.*")) {
    const { closed } = value;
    if (!closed || closed.file?.sentAt) continue;
    const isRunning = (await leases.get(exportLease(key))) || (await cursors.get(key))?.revision !== revision;
    const step = `${closed.file ? "upload" : "build"} ${isRunning ? "is being tried" : "has failed"}`;
    late.set(key, { throughSeq: closed.throughSeq, words: `${closed.name}, whose ${step}` });
  }
  return late;
}
