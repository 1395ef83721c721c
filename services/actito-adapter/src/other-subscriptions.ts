import { laterOf, type Word } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import type { Known, Others } from "./records.ts";
import { ACTITO, subscriptionsOf } from "./subscription.ts";

// In Actito, a person can leave one of `moreSubscriptions` alone. The shop has no place for that, so it is kept here.

type Chosen = NonNullable<Others["chosen"]>;

/** The later choice stands, and of two at the same time, the opt-out. */
export function withChoices(chosen: Chosen = {}, more: Chosen = {}): Chosen {
  const news = Object.entries(more).filter(([name, { accepted, at }]) => {
    const before = chosen[name];
    return !before || at > before.at || (at === before.at && !accepted);
  });
  return { ...chosen, ...Object.fromEntries(news) };
}

/** The subscriptions that an opt-in must leave out. */
export function declined(destination: Actito, { chosen = {}, optedInAt = "" }: Others = {}): string[] {
  return subscriptionsOf(destination).filter((name) => {
    const choice = chosen[name.toLowerCase()];
    return choice?.accepted === false && choice.at >= optedInAt;
  });
}

/** Takes in the shop's word, and what the person has chosen under the addresses that they had before. */
export function othersAfter(person: Known, word: Word | undefined, earlier: Known[]): Others {
  const all = [person, ...earlier];
  // The shop echoes an opt-in that was made in Actito, and that one is for the first subscription alone.
  const isOptIn =
    word?.accepted &&
    word.kind === "chosen" &&
    !all.some(({ told }) => told?.givers?.includes(ACTITO) && told.at >= word.at);
  return all.reduce<Others>(
    (sum, { others }) => ({
      chosen: withChoices(sum.chosen, others?.chosen),
      optedInAt: laterOf(sum.optedInAt ?? "", others?.optedInAt ?? ""),
    }),
    { optedInAt: isOptIn ? word.at : "" },
  );
}
