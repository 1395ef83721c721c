import { type Entry, type Profile, textOf } from "@cartwire/cdp";
import { isRecord } from "@cartwire/contracts";

interface ListRule {
  /** Finds the CDP's entry that an entry of ours stands for. It keeps its id, because ours is laid over it. */
  match(held: Entry[], ours: Entry): Entry | undefined;
}

function agreeOn(held: Entry[], ours: Entry, ...fields: string[]): Entry[] {
  return held.filter((entry) => fields.every((field) => textOf(entry[field]) === textOf(ours[field])));
}

function by(...fields: string[]): ListRule {
  return {
    match(held, ours) {
      const found = agreeOn(held, ours, ...fields);
      return found.find((entry) => entry.Status !== "I") ?? found[0];
    },
  };
}

/** Names are optional, so they only tell twins apart. */
const byBirthDateThenNames: ListRule = {
  match(held, ours) {
    const day = (entry: Entry): string | undefined => textOf(entry.BirthDate)?.slice(0, 10);
    const sameDay = held.filter((entry) => day(entry) === day(ours));
    return sameDay.length === 1 ? sameDay[0] : agreeOn(sameDay, ours, "FirstName", "LastName")[0];
  },
};

const LISTS = new Map<string, ListRule>([
  ["Addresses", by("SourceAccountNumber")],
  ["Emails", by("SourceAccountNumber")],
  ["Phones", by("SourceAccountNumber")],
  ["SocialAccounts", by("SourceAccountNumber")],
  ["Children", byBirthDateThenNames],
  ["ProfileSubscriptions", by("SubscriptionId", "ChannelCode")],
  ["Agreements", by("BusinessId")],
]);

function mergeList(rule: ListRule, held: Entry[], changes: Entry[]): Entry[] {
  const merged = new Map(held.map((entry) => [entry, entry]));
  const taken = new Set<Entry | undefined>();
  for (const { IsPreferred, ...ours } of changes) {
    const found = rule.match(held, ours);
    const own = taken.has(found) ? undefined : found;
    taken.add(own);
    // There is nothing to deactivate.
    if (!own && ours.Status === "I") continue;
    // The CDP takes one preferred entry per list, and another source's choice stands.
    const contested = held.some((entry) => entry !== own && entry.IsPreferred === true);
    const preference = IsPreferred === undefined ? {} : { IsPreferred: IsPreferred === true && !contested };
    merged.set(own ?? ours, mergeProfile(own ?? {}, { ...ours, ...preference }));
  }
  return [...merged.values()];
}

function onlyClears(changes: Profile): boolean {
  const values = Object.values(changes);
  return (
    values.length > 0 && values.every((value) => value === null || (isRecord(value) && onlyClears(value)))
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
    if (!isRecord(before) && isRecord(value) && onlyClears(value)) continue;
    if (rule && Array.isArray(value) && value.length === 0 && "Status" in held) continue;
    if (rule && Array.isArray(value))
      merged[field] = mergeList(rule, Array.isArray(before) ? before : [], value);
    else if (isRecord(value)) merged[field] = mergeProfile(isRecord(before) ? before : {}, value);
    else merged[field] = value ?? "";
  }
  return merged;
}
