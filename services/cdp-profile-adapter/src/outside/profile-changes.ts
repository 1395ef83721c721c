import { type Entry, isYes, type Profile, textOf } from "@cartwire/cdp";
import { heldDate } from "@cartwire/contracts";
import type { ProfileMessage } from "@cartwire/contracts/profiles";
import { isFields, LISTS, mergeProfile, pairEntries, valuesOf } from "../mapping/merge.ts";

/** The lists whose entries belong to one account, each with the field without which an entry is none. */
const CONTACT_LISTS = new Map([
  ["Addresses", undefined],
  ["Emails", "EmailAddress"],
  ["Phones", "PhoneNumber"],
]);

/** Only the CDP gives these out. */
const CDP_IDS = /^(Profile|Individual|Address|Email|Phone|ProfileSocialAccount|ProfileChild)Id$/;

const CONSENT_FLAGS = new Map([
  ["Agreements", "ConsentAcceptedInd"],
  ["ProfileSubscriptions", "OptStatus"],
]);

function withoutIds(entry: Entry): Entry {
  return Object.fromEntries(Object.entries(entry).filter(([field]) => !CDP_IDS.test(field)));
}

function entriesIn(list: unknown): Entry[] {
  return [list].flat().filter(isFields);
}

/** An empty list, or an entry without its address or number, deactivates what the account has there. */
function contactEntries(list: string, given: Entry[], held: Entry[], SourceAccountNumber: string): Entry[] {
  const needed = CONTACT_LISTS.get(list);
  const stated = given.filter((entry) => !needed || textOf(entry[needed])?.trim());
  if (stated.length > 0) return stated.map((entry) => ({ Status: "A", ...entry, SourceAccountNumber }));
  return held
    .filter((entry) => entry.SourceAccountNumber === SourceAccountNumber)
    .map(() => ({ SourceAccountNumber, Status: "I", IsPreferred: false }));
}

/** An opt-in never replaces a refusal that is dated after it, however late the message is handled or replayed. */
function unlessOvertaken(list: string, given: Entry[], held: Entry[], saidAt: string): Entry[] {
  const [rule, flag = ""] = [LISTS.get(list), CONSENT_FLAGS.get(list)];
  const paired = rule && pairEntries(rule, held, given);
  const dateOf = (entry: Entry, accepted: boolean): string | undefined =>
    heldDate(entry.ActivityDate, accepted) ?? heldDate(entry.AgreementDate, accepted);
  return given.filter((ours) => {
    const theirs = paired?.get(ours);
    if (!theirs || !isYes(ours[flag]) || (isYes(theirs[flag]) && theirs.Status !== "I")) return true;
    return (dateOf(theirs, false) ?? "") <= (dateOf(ours, true) ?? saidAt);
  });
}

interface Said {
  account: string;
  at: string;
  /** Whether this message may set that field or entry. */
  claim(...names: string[]): boolean;
}

function changesIn(given: Entry, held: Entry, path: string[], said: Said): Entry {
  const changes = Object.entries(withoutIds(given)).flatMap(([field, value]): [string, unknown][] => {
    const [rule, before] = [LISTS.get(field), held[field]];
    const claims = (...more: string[]): boolean => said.claim(...path, field, ...more);
    if (!rule && isFields(value))
      return [[field, changesIn(value, isFields(before) ? before : {}, [...path, field], said)]];
    if (!rule) return claims() ? [[field, value]] : [];
    if (value === null) return [];

    const [ours, theirs] = [entriesIn(value).map(withoutIds), entriesIn(before)];
    if (CONTACT_LISTS.has(field))
      return claims() ? [[field, contactEntries(field, ours, theirs, said.account)]] : [];
    if (field === "SocialAccounts")
      return claims()
        ? [[field, ours.map((entry) => ({ ...entry, SourceAccountNumber: said.account }))]]
        : [];
    const newer = ours.filter((entry) => claims(valuesOf(entry, [...rule.by, ...(rule.tellsApart ?? [])])));
    return [[field, CONSENT_FLAGS.has(field) ? unlessOvertaken(field, newer, theirs, said.at) : newer]];
  });
  return Object.fromEntries(changes);
}

export interface Publication {
  message: ProfileMessage;
  receivedAt: string;
  /** Sorts as the messages were published. */
  version: string;
  /** Keyed, since a child is known by its birthday and name. */
  hash(...names: string[]): string;
}

/**
 * The profile with a message laid over it. Messages overtake each other, and each may name only some fields, so an
 * older one still sets what no newer one has. `published` says which message has set what.
 */
export function publishedProfile(
  { message, receivedAt, version, hash }: Publication,
  held: Profile | undefined,
  before: Record<string, string> = {},
): { profile: Profile; published: Record<string, string> } {
  const published = { ...before };
  function claim(...names: string[]): boolean {
    const part = hash(...names).slice(0, 10);
    if ((before[part] ?? "") <= version) published[part] = version;
    return published[part] === version;
  }
  const said = { account: message.sourceAccountNumber, at: receivedAt, claim };
  const { GlobalOptOut, GlobalOptDate, ...rest } = changesIn(message.profileData, held ?? {}, [], said);
  const liftsLaterRefusal =
    isYes(held?.GlobalOptOut) &&
    !isYes(GlobalOptOut) &&
    (heldDate(held?.GlobalOptDate, false) ?? "") > (heldDate(GlobalOptDate, true) ?? receivedAt);
  const changes = liftsLaterRefusal ? rest : { ...rest, GlobalOptOut, GlobalOptDate };
  const defaults = held ? {} : { Status: "A", SourceCode: message.accountSource };
  return { profile: mergeProfile(held ?? {}, { ...defaults, ...changes }), published };
}
