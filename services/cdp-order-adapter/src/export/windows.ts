import { DAY, isoTime, nextTime, SECOND } from "@cartwire/contracts";
import type { ExportCursor, FileTimes } from "@cartwire/contracts/order-file";

/** A webhook that arrived just before the cutoff has been stored or refused by then. */
export const GRACE_MS = 5 * SECOND;

export function firstCursor({ cutoffUtc }: FileTimes, now: number): ExportCursor {
  return { openSince: isoTime(nextTime(cutoffUtc, now) - DAY) };
}

const STAMP = /_(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\.txt\.pgp$/;

/** Whether `other` is an earlier file of the same store, or its checksum. */
export function comesAfter(name: string, other: string): boolean {
  const file = other.replace(/\.md5$/, "");
  return STAMP.test(file) && file.replace(STAMP, "") === name.replace(STAMP, "") && file < name;
}

/** Stamped with the window's end, and at least a second after the previous file, so that no name comes twice. */
export function fileName(prefix: string, to: number, previous?: string): string {
  const [, year, month, day, ...time] = STAMP.exec(previous ?? "") ?? [];
  const earliest = year ? Date.parse(`${year}-${month}-${day}T${time.join(":")}Z`) + SECOND : 0;
  return `${prefix}_${isoTime(Math.max(to, earliest)).replace(/\D/g, "").slice(0, 14)}.txt.pgp`;
}
