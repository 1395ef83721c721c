export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const iso = (time) => new Date(time).toISOString();

/** The item with the greatest `at`. Of equals, a refusal wins. */
export const latest = (items) =>
  items.toSorted((a, b) => a.at - b.at || Number(a.yes === false) - Number(b.yes === false)).at(-1);
