import { nameOf, suggest } from "@cartwire/contracts";

/** All of `entries`, or the one that a command has asked for. */
export function named<Entry extends { id: string }>(
  what: string,
  entries: Entry[],
  id: string | undefined,
): Entry[] {
  const found = entries.filter((entry) => entry.id === (id ?? entry.id));
  if (id === undefined || found.length > 0) return found;
  const known = entries.map(nameOf);
  throw new Error(
    `There is no ${what} "${id}". ${known.length > 0 ? suggest(id, known) : "None is configured."}`,
  );
}
