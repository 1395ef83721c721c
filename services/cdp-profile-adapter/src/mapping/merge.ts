import { type Entry, type Profile, textOf } from "@cartwire/cdp";
import { isRecord } from "@cartwire/contracts";

interface ListRule {
  /** Ours stands for an entry of the CDP that agrees in these. It keeps its id, because ours is laid over it. */
  by: string[];
  /** An entry that differs in one of these is somebody else, where several agree in the others. */
  tellsApart?: string[];
}

export const LISTS = new Map<string, ListRule>([
  ["Addresses", { by: ["SourceAccountNumber"] }],
  ["Emails", { by: ["SourceAccountNumber"] }],
  ["Phones", { by: ["SourceAccountNumber"] }],
  ["SocialAccounts", { by: ["SourceAccountNumber"] }],
  // Names are optional, so they only tell twins apart.
  ["Children", { by: ["BirthDate"], tellsApart: ["FirstName", "LastName"] }],
  ["ProfileSubscriptions", { by: ["SubscriptionId", "ChannelCode"] }],
  ["Agreements", { by: ["BusinessId"] }],
]);

export function valuesOf(entry: Entry, fields: string[]): string {
  const text = (field: string): string | undefined =>
    textOf(entry[field])?.slice(0, field === "BirthDate" ? 10 : undefined);
  return JSON.stringify(fields.map(text));
}

/** Where an account has several entries in one list, the most alike are paired first. */
export function pairEntries(
  { by, tellsApart = [] }: ListRule,
  held: Entry[],
  changes: Entry[],
): Map<Entry, Entry> {
  const pairs = changes.flatMap((ours) => {
    const same = held.filter((entry) => valuesOf(entry, by) === valuesOf(ours, by));
    const named = tellsApart.filter((field) => same.length > 1 && textOf(ours[field]) !== undefined);
    const isAlone = changes.every((other) => other === ours || valuesOf(other, by) !== valuesOf(ours, by));
    const likeness = (entry: Entry): number =>
      isAlone ? 0 : Object.keys(ours).filter((field) => textOf(entry[field]) === textOf(ours[field])).length;
    return same
      .filter((entry) => valuesOf(entry, named) === valuesOf(ours, named))
      .map((entry) => ({ ours, entry, score: 2 * likeness(entry) + Number(entry.Status !== "I") }));
  });
  const paired = new Map<Entry, Entry>();
  const taken = new Set<Entry>();
  for (const { ours, entry } of pairs.sort((a, b) => b.score - a.score)) {
    if (paired.has(ours) || taken.has(entry)) continue;
    paired.set(ours, entry);
    taken.add(entry);
  }
  return paired;
}

function mergeList(rule: ListRule, held: Entry[], changes: Entry[]): Entry[] {
  const merged = new Map(held.map((entry) => [entry, entry]));
  const paired = pairEntries(rule, held, changes);
  for (const change of changes) {
    const [own, { IsPreferred, ...ours }] = [paired.get(change), change];
    // There is nothing to deactivate.
    if (!own && ours.Status === "I") continue;
    // The CDP takes one preferred entry per list, and another source's choice stands.
    const contested = [...merged].some(([first, entry]) => first !== own && entry.IsPreferred === true);
    const preference = IsPreferred === undefined ? {} : { IsPreferred: IsPreferred === true && !contested };
    merged.set(own ?? ours, mergeProfile(own ?? {}, { ...ours, ...preference }));
  }
  return [...merged.values()];
}

/** A long number is kept as an object, and is no more than a value. */
export function isFields(value: unknown): value is Entry {
  return isRecord(value) && value.isLosslessNumber !== true;
}

function onlyClears(changes: Profile): boolean {
  const values = Object.values(changes);
  return (
    values.length > 0 && values.every((value) => value === null || (isFields(value) && onlyClears(value)))
  );
}

/**
 * Lays our changes over what the CDP holds. An update replaces the whole profile, so everything else goes back
 * as it came. Objects, such as UnmappedAttributes and ProfileItemList, merge by key. A null clears a value.
 */
export function mergeProfile(held: Profile, changes: Profile): Profile {
  const merged = { ...held };
  for (const [field, value] of Object.entries(changes)) {
    const before = held[field];
    const rule = LISTS.get(field);
    if (value === undefined || (value === null && textOf(before) === undefined)) continue;
    if (!isFields(before) && isFields(value) && onlyClears(value)) continue;
    if (rule && Array.isArray(value) && value.length === 0 && "Status" in held) continue;
    if (rule && Array.isArray(value))
      merged[field] = mergeList(rule, Array.isArray(before) ? before : [], value);
    else if (isFields(value)) merged[field] = mergeProfile(isFields(before) ? before : {}, value);
    else merged[field] = value ?? "";
  }
  return merged;
}
