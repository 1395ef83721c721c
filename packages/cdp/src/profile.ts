export type Entry = Record<string, unknown>;

/** A profile as the CDP holds it. Most of its fields are not ours, and are carried without being read. */
export type Profile = Entry;

/** An id or a code, whether it came as text or as a number of any length. */
export function textOf(value: unknown): string | undefined {
  return value === null || value === undefined || value === "" ? undefined : String(value);
}
