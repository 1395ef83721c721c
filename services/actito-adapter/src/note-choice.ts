import { digestOf, type Envelope, encodeRouted } from "@cartwire/contracts";
import type { Actito } from "@cartwire/contracts/actito";
import { type Context, type Delivery, done, type Outcome, skip } from "@cartwire/runtime";
import { declined, withChoices } from "./other-subscriptions.ts";
import { type Change, KNOWN, type Known, profileKeyOf } from "./records.ts";
import { hasStaged, othersStaged, stage } from "./stage.ts";
import { ACTITO, judgeWord } from "./subscription.ts";

export interface Choice {
  key: string;
  accepted: boolean;
  at: string;
}

/** One report of Actito's, in its profile's turn. */
export interface Hearing {
  context: Context;
  destination: Actito;
  head: Envelope;
  delivery: Delivery;
}

/** An opt-in that still waits for its import would undo a choice, so the choice follows it there. Gives what to note. */
async function follow(
  { context, destination, head, delivery }: Hearing,
  known: Known,
  { key, accepted, at }: Choice,
  others: Pick<Change, "subscribed" | "declined">,
): Promise<Known> {
  const event = "customer.consent_updated" as const;
  const entity = {
    id: key,
    email: destination.profileKey === "emailAddress" ? key : undefined,
    email_marketing_consent: { state: accepted ? "subscribed" : "unsubscribed", consent_updated_at: at },
  };
  const change = {
    profile: { [destination.profileKey]: key },
    overwrite: false,
    consent: { accepted, at },
    records: [],
    ...others,
  };
  const data = encodeRouted({
    head: { ...head, event, entityId: digestOf(key), destination: destination.id },
    entity,
  });
  // One report can name the first subscription and others.
  const id = others.subscribed ? `${delivery.id}:others` : delivery.id;
  const stagedSeq = await stage(context, destination, profileKeyOf(context, destination, key), head, change, {
    id,
    data,
  });
  return { stagedSeq, ...othersStaged(destination, known, change, stagedSeq) };
}

/** Notes a choice that was made in Actito, so that nothing older from the shop undoes it. Gives why not, if it is none. */
export async function noteChoice(hearing: Hearing, choice: Choice): Promise<Outcome> {
  const { context, destination } = hearing;
  const { key, accepted, at } = choice;
  const bucket = await context.broker.bucket(KNOWN);
  const personKey = profileKeyOf(context, destination, key);
  const known = (await bucket.get(personKey))?.value ?? {};
  if (accepted && known.awaitsEcho) {
    await bucket.update(personKey, (now) => ({ ...now, awaitsEcho: false }));
    return skip("echo", "an import of ours has caused it");
  }

  const word = { accepted, at, kind: "chosen" as const };
  const { told } = judgeWord(known.told, word, {
    giver: ACTITO,
    fresh: true,
    again: false,
    isOnlyStore: false,
  });
  if (told?.accepted !== accepted) {
    await bucket.update(personKey, (now) => ({ ...now, told }));
    return skip("superseded");
  }

  const staged = (await hasStaged(context, destination, known))
    ? await follow(hearing, known, choice, { subscribed: false })
    : { stagedSeq: undefined };
  await bucket.update(personKey, (now) => ({ ...now, told, ...staged }));
  return done("noted");
}

/** Notes choices about `moreSubscriptions`, each under its name in lower case. */
export async function noteOthers(
  hearing: Hearing,
  { key, at }: Omit<Choice, "accepted">,
  states: [string, boolean][],
): Promise<Outcome> {
  const { context, destination } = hearing;
  const bucket = await context.broker.bucket(KNOWN);
  const personKey = profileKeyOf(context, destination, key);
  const known = (await bucket.get(personKey))?.value ?? {};
  const { told, optInSeq, othersAwaitEcho = [] } = known;
  const echoes = states.flatMap(([name, accepted]) =>
    accepted && othersAwaitEcho.includes(name) ? name : [],
  );
  const choices = states.filter(([name]) => !echoes.includes(name));
  const chosen = Object.fromEntries(choices.map(([name, accepted]) => [name, { accepted, at }]));
  const others = { ...known.others, chosen: withChoices(known.others?.chosen, chosen) };
  const noted = { others, othersAwaitEcho: othersAwaitEcho.filter((name) => !echoes.includes(name)) };

  const isOvertaken =
    choices.length > 0 && told?.accepted && (await hasStaged(context, destination, { stagedSeq: optInSeq }));
  const staged =
    isOvertaken &&
    (await follow(
      hearing,
      noted,
      { key, accepted: true, at: told.at },
      { subscribed: true, declined: declined(destination, others) },
    ));
  await bucket.update(personKey, (now) => ({ ...now, ...noted, ...staged }));
  return choices.length > 0 ? done("noted") : skip("echo", "an import of ours has caused it");
}
