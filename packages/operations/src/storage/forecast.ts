import { DAY } from "@cartwire/contracts";

/** What a forecast needs to know of a stream. Times are in milliseconds, by the server's clock. */
export interface Usage {
  bytes: number;
  limitBytes: number;
  /** 0 means for ever. */
  maxAgeMs: number;
  /** Of its oldest message. */
  ageMs: number;
  /** What it held some time ago. */
  earlier?: { bytes: number; agoMs: number };
}

export interface Growth {
  bytesPerDay: number;
  /** For how long it goes on, until as much ages out as comes in. */
  days: number;
}

/** Less than a day counts as a whole one, so that an hour's backfill is not taken for the shop's pace. */
export function growthOf({ bytes, maxAgeMs, ageMs, earlier }: Usage): Growth {
  const [gained, duringMs] = earlier ? [bytes - earlier.bytes, earlier.agoMs] : [bytes, ageMs];
  const bytesPerDay = Math.max(0, gained / Math.max(1, duringMs / DAY));
  if (maxAgeMs === 0) return { bytesPerDay, days: Number.POSITIVE_INFINITY };
  const isAgeingOut = ageMs > maxAgeMs - DAY;
  // Where messages age out already, only a measured gain is growth, and it lasts until all are of the new pace.
  if (isAgeingOut) return { bytesPerDay: earlier ? bytesPerDay : 0, days: maxAgeMs / DAY };
  return { bytesPerDay, days: (maxAgeMs - ageMs) / DAY };
}

/** Undefined if its age limit keeps it from ever being full at this rate. */
export function daysUntilFull(freeBytes: number, { bytesPerDay, days }: Growth): number | undefined {
  if (freeBytes <= 0) return 0;
  return freeBytes < bytesPerDay * days ? freeBytes / bytesPerDay : undefined;
}

/** Each stream stops growing at its own limit or age, and the others go on. */
export function daysUntilDiskFull(freeBytes: number, usages: Usage[]): number | undefined {
  const growths = usages
    .map((usage) => {
      const growth = growthOf(usage);
      return { ...growth, days: daysUntilFull(usage.limitBytes - usage.bytes, growth) ?? growth.days };
    })
    .filter(({ bytesPerDay }) => bytesPerDay > 0)
    .sort((a, b) => a.days - b.days);
  let [left, passed] = [freeBytes, 0];
  for (const [index, { days }] of growths.entries()) {
    const bytesPerDay = growths.slice(index).reduce((sum, growth) => sum + growth.bytesPerDay, 0);
    const more = daysUntilFull(left, { bytesPerDay, days: days - passed });
    if (more !== undefined) return passed + more;
    [left, passed] = [left - bytesPerDay * (days - passed), days];
  }
  return undefined;
}
