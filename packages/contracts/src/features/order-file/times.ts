import { MINUTE, nextTime } from "../../time.ts";
import type { ExportCursor } from "./export.ts";
import type { CdpOrderFile } from "./settings.ts";

export type FileTimes = Pick<CdpOrderFile, "cutoffUtc" | "deadlineUtc" | "deadlineWarningMinutes">;

export function nextCutoff({ cutoffUtc }: FileTimes, { openSince }: ExportCursor): number {
  return nextTime(cutoffUtc, Date.parse(openSince));
}

/** When the file of a window that ends at `to` must be there, and when to worry that it is not. */
export function deadlineFor(times: FileTimes, to: number): { deadline: number; warnAt: number } {
  const cutoff = nextTime(times.cutoffUtc, to - 1);
  const deadline = nextTime(times.deadlineUtc, cutoff);
  return { deadline, warnAt: Math.max(cutoff + MINUTE, deadline - times.deadlineWarningMinutes * MINUTE) };
}

/** The end of the oldest window whose file has not gone. That may be the open one. */
export function oldestUnsent(times: FileTimes, cursor: ExportCursor): number {
  const { closed } = cursor;
  return closed && !closed.file?.sentAt ? Date.parse(closed.to) : nextCutoff(times, cursor);
}
