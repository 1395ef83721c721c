export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function isoTime(ms: number): string {
  return new Date(ms).toISOString();
}

/** `YYYY-MM-DDTHH:MM:SS` in UTC, the form that the partners take. */
export function toSeconds(iso: string): string {
  return iso.slice(0, 19);
}

/** Of times in UTC, or of versions, which both sort as text. */
export function laterOf(time: string | null | undefined, other: string): string;
export function laterOf(
  time: string | null | undefined,
  other: string | null | undefined,
): string | undefined;
export function laterOf(...times: (string | null | undefined)[]): string | undefined {
  return times
    .flatMap((time) => time ?? [])
    .sort()
    .at(-1);
}

/** The first moment after `after` at which a UTC clock shows `timeOfDay`. */
export function nextTime(timeOfDay: string, after: number): number {
  const [hours = 0, minutes = 0] = timeOfDay.split(":").map(Number);
  const offset = hours * HOUR + minutes * MINUTE;
  return (Math.floor((after - offset) / DAY) + 1) * DAY + offset;
}
