import { DAY, isoTime, MINUTE, nextTime, SECOND } from "@cartwire/contracts";
import type { CdpOrderFile, ExportCursor } from "@cartwire/contracts/order-file";

/** A webhook that arrived just before the cutoff has been stored or refused by then. */
export const GRACE_MS = 5 * SECOND;

type Times = Pick<CdpOrderFile, "cutoffUtc" | "deadlineUtc" | "deadlineWarningMinutes">;

export function firstCursor({ cutoffUtc }: Times, now: number): ExportCursor {
  return { openSince: isoTime(nextTime(cutoffUtc, now) - DAY) };
}

export function nextCutoff({ cutoffUtc }: Times, { openSince }: ExportCursor): number {
  return nextTime(cutoffUtc, Date.parse(openSince));
}

/** When the file of a window that ends at `to` must be there, and when to worry that it is not. */
export function deadlineFor(times: Times, to: number): { deadline: number; warnAt: number } {
  const cutoff = nextTime(times.cutoffUtc, to - 1);
  const deadline = nextTime(times.deadlineUtc, cutoff);
  return { deadline, warnAt: Math.max(cutoff + MINUTE, deadline - times.deadlineWarningMinutes * MINUTE) };
}

const STAMP = /_(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\.txt\.pgp$/;

/** Stamped with the window's end, and at least a second after the previous file, so that no name comes twice. */
export function fileName(prefix: string, to: number, previous?: string): string {
  const [, year, month, day, ...time] = STAMP.exec(previous ?? "") ?? [];
  const earliest = year ? Date.parse(`${year}-${month}-${day}T${time.join(":")}Z`) + SECOND : 0;
  return `${prefix}_${isoTime(Math.max(to, earliest)).replace(/\D/g, "").slice(0, 14)}.txt.pgp`;
}
