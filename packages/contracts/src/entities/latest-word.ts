import type { Envelope } from "../messages/envelope.ts";
import { DAY, isoTime, laterOf } from "../time.ts";
import { type Cause, CHANNELS, type Channel, type Consent } from "./consent.ts";

/** What a shop's statements about one channel come to. */
export interface Word {
  accepted: boolean;
  at: string;
  /**
   * `chosen` bears the date of the person's own choice, and `seen` only that of a payload. `lapsed` is no choice
   * at all: the shop never asked, the account is gone, or the number has changed.
   */
  kind: "chosen" | "seen" | "lapsed";
  /** For `lapsed`, the date of the opt-in that it ends. Without one, the person was never asked. */
  ends?: string;
  /** For SMS, a keyed hash of the number. */
  number?: string;
}

/** Against a dated choice, only a later refusal counts without a date of its own. */
function stated({ dated, undated }: Consent[Channel]): Word | undefined {
  const yields = !dated || (dated.accepted && undated?.accepted === false && undated.at > dated.at);
  if (!yields) return { accepted: dated.accepted, at: dated.at, kind: "chosen", number: dated.number };
  if (!undated) return undefined;
  const { accepted, at, number, refused } = undated;
  return accepted || refused
    ? { accepted, at, kind: "seen", number }
    : { accepted, at, kind: "lapsed", ends: dated?.at };
}

/** Undefined while it is unknown. */
export function currentConsent(consent: Consent, channel: Channel): Word | undefined {
  const { deletedAt, phone } = consent;
  const word = stated(consent[channel]);
  if (!word?.accepted)
    return word ?? (deletedAt ? { accepted: false, at: deletedAt, kind: "lapsed" } : undefined);
  const ended = (at: string): Word => ({ accepted: false, at, kind: "lapsed", ends: word.at });
  if (deletedAt) return ended(laterOf(deletedAt, word.at));
  // It keeps the opt-in's date, so that the new number's own opt-in is later in whatever order the two arrive.
  if (word.number && phone && phone.at > word.at && phone.number !== word.number) return ended(word.at);
  return word;
}

export function isNeverAsked(word: Word | undefined): boolean {
  return word?.kind === "lapsed" && word.ends === undefined;
}

/** Whether somebody may have to be unsubscribed. */
export function isWithdrawal(word: Word | undefined): boolean {
  return word?.accepted === false && !isNeverAsked(word);
}

export function isWithdrawing(consent: Consent): boolean {
  return CHANNELS.some((channel) => isWithdrawal(currentConsent(consent, channel)));
}

/** Changes when a destination that was `sent` a stamp has to be told something. A lapse after a refusal is no news. */
export function consentStamp(consent: Consent, channel: Channel, sent?: string): string {
  const current = currentConsent(consent, channel);
  if (current?.kind === "lapsed" && sent?.startsWith("false")) return sent;
  return current ? `${current.accepted} ${current.at}` : "";
}

/** What a partner holds, from whichever source. */
export interface Held {
  accepted: boolean;
  at?: string;
  /** It is what this shop's customer last said, so the shop may change it. */
  isOurs?: boolean;
}

/** A partner's date as ISO. Without a zone it is UTC, a placeholder such as 0001-01-01 is none, and a refusal lasts all of its day. */
export function heldDate(value: unknown, accepted: boolean): string | undefined {
  const given = String(value ?? "").replace(" ", "T");
  const text = !accepted && /^\d{4}-\d\d-\d\d$/.test(given) ? `${given}T23:59:59` : given;
  const time = Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return time > 0 ? isoTime(time) : undefined;
}

/** The refusal wins a tie, and one without a date wins outright. */
export function latestOf<Choice extends Held>(choices: (Choice | false | undefined)[]): Choice | undefined {
  const rank = ({ at, accepted }: Held): string => `${at ?? (accepted ? "" : "~")} ${!accepted}`;
  return choices.reduce<Choice | undefined>((a, b) => (b && (!a || rank(b) > rank(a)) ? b : a), undefined);
}

/** Marks what the partner holds as ours if it is what `stamp` says that we last sent. */
export function asHeld(accepted: boolean, at: string | undefined, stamp: string | undefined): Held {
  return { accepted, at, isOurs: `${accepted} ${at}` === stamp };
}

/** An opt-in from the last day is later than any refusal that bears no date. History never counts as one. */
export function isFresh(
  word: Word,
  head: Pick<Cause, "receivedAt"> & Pick<Envelope, "origin">,
  now: number,
): boolean {
  const heardAt = head.origin === "replay" ? now : Date.parse(head.receivedAt);
  return word.kind === "chosen" && head.origin !== "backfill" && heardAt - Date.parse(word.at) <= DAY;
}

/**
 * The one rule by which a shop's word replaces what any partner holds: the later choice wins, the refusal wins a
 * tie, and a lapse takes back only what that shop gave. `fresh` decides against a refusal without a date.
 */
export function overrules(word: Word, held: Held | undefined, fresh: boolean): boolean {
  if (!held) return !isNeverAsked(word);
  const { at, isOurs = false } = held;
  if (word.kind === "lapsed")
    return held.accepted && (isOurs || (at !== undefined && word.ends !== undefined && at <= word.ends));
  if (at === undefined) return !word.accepted || held.accepted || isOurs || fresh;
  if (word.at === at) return word.accepted !== held.accepted && (!word.accepted || isOurs);
  return word.at > at && (!word.accepted || word.kind === "chosen" || isOurs);
}
