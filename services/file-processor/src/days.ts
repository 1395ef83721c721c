import { DAY } from "@cartwire/contracts";
import { format } from "date-fns/format";
import { parse } from "date-fns/parse";

// A day is counted from 1970, so that no time zone or clock change can make an interval uneven.

export function formatDay(day: number, pattern: string): string {
  // Noon exists on every local day; midnight does not.
  return format(new Date(1970, 0, 1 + day, 12), pattern);
}

/** Undefined unless `text` is exactly how the pattern writes a real date. */
export function dayOf(text: string, pattern: string): number | undefined {
  const date = parse(text, pattern, new Date(2000, 0, 1));
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY;
  return !Number.isNaN(day) && formatDay(day, pattern) === text ? day : undefined;
}
