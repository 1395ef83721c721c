import { isNeverAsked, laterOf, type Word } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import type { Change, Told } from "./records.ts";

// One profile stands for every store's customers with its address, and for what the person says in Actito itself.

export const ACTITO = "actito";

/** What is known of a profile that we have created without a subscription. */
export const BLANK: Told = { accepted: false, at: "", refusedAt: "" };

export interface Verdict {
  told: Told | undefined;
  /** Actito has to be told. */
  tell: boolean;
}

/** The first is the one whose changes in Actito are carried back. */
export function subscriptionsOf({ subscription, moreSubscriptions = [] }: Actito): string[] {
  return [...new Set([subscription, ...moreSubscriptions])];
}

/** An opt-in that was made in Actito is for the first subscription alone, and does not make the change `subscribed`. */
export function subscriptionStates(
  destination: Actito,
  accepted: boolean,
  { subscribed, declined = [] }: Change,
): [string, string][] {
  return subscriptionsOf(destination).map((name, index) => [
    name,
    String(accepted && (index === 0 || (subscribed && !declined.includes(name)))),
  ]);
}

export function refusedAt(told: Told | undefined): string {
  return told?.refusedAt ?? (told?.accepted === false ? told.at : "");
}

/** Takes away one giver's opt-in. The profile stays subscribed while another's stands. */
export function takeBack(told: Told | undefined, givers: string[]): Verdict {
  if (!told?.accepted) return { told, tell: false };
  const others = told.givers?.filter((one) => !givers.includes(one)) ?? [];
  return others.length > 0
    ? { told: { ...told, givers: others }, tell: false }
    : { told: { accepted: false, at: told.at, refusedAt: refusedAt(told) }, tell: true };
}

export interface Circumstances {
  giver: string;
  /** The word is an opt-in from the last day. */
  fresh: boolean;
  /** Our record is not to be trusted to say that Actito has it already. */
  again: boolean;
  /** Whether an opt-in of format 1, which names no giver, can be this one's. */
  isOnlyStore: boolean;
}

/**
 * Actito may hold an opt-out that we have never heard of. So an opt-in is stated only if it is fresh, or if we know
 * why the profile is unsubscribed. Otherwise it holds only for a profile that has to be created.
 */
export function judgeWord(
  told: Told | undefined,
  word: Word | undefined,
  { giver, fresh, again, isOnlyStore }: Circumstances,
): Verdict {
  const unchanged = { told, tell: false };
  if (!word) return unchanged;
  const { at } = word;
  const refused = refusedAt(told);

  if (word.kind === "lapsed") {
    if (!told) return isNeverAsked(word) ? unchanged : { told: { ...BLANK, at }, tell: true };
    if (!told.accepted) return { told, tell: again && !isNeverAsked(word) };
    return (told.givers?.includes(giver) ?? isOnlyStore) ? takeBack(told, [giver]) : unchanged;
  }

  if (!word.accepted) {
    if (told?.accepted && told.at > at)
      return { told: { ...told, refusedAt: laterOf(at, refused) }, tell: false };
    return at > refused || told?.accepted
      ? { told: { accepted: false, at, refusedAt: at, givers: [giver] }, tell: true }
      : { told, tell: again };
  }

  if (refused && (at <= refused || word.kind === "seen")) return unchanged;
  const isNews = !told?.accepted || told.unstated === true || (word.kind === "chosen" && at > told.at);
  const tell = told?.accepted === false || (fresh && (isNews || again));
  const givers = [...new Set([...(told?.accepted ? (told.givers ?? []) : []), giver])];
  const unstated = (!tell && (!told || told.unstated)) || undefined;
  const latest = told?.accepted && (told.at > at || word.kind === "seen") ? told.at : at;
  return { told: { accepted: true, at: latest, givers, refusedAt: refused, unstated }, tell };
}
