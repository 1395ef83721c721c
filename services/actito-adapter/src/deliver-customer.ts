import { isDeepStrictEqual } from "node:util";
import {
  type Customer,
  currentConsent,
  dueFields,
  entityVersion,
  isFresh,
  isRouted,
  isVersion,
  mergedCustomer,
  noteVersions,
  versionsSent,
  type Word,
  whyNotDue,
} from "@cartwire/contracts";
import { inputOf, newestValues } from "@cartwire/mapping";
import { done, fail, Interruption, inTurn, type Outcome, skip } from "@cartwire/runtime";
import {
  isErasedOptIn,
  type KnownCustomer,
  knowCustomer,
  mayBringFields,
  reportLostAddress,
  sparingWithdrawal,
} from "@cartwire/shoppers";
import { profileRow } from "./mapping.ts";
import { othersAfter } from "./other-subscriptions.ts";
import { profileValues, withOwnFields } from "./own-fields.ts";
import { giverOf, KNOWN, type Known, type Others, profileKeyOf, type Told } from "./records.ts";
import { type Sending, send } from "./send.ts";
import { ACTITO, judgeWord, refusedAt, takeBack, type Verdict } from "./subscription.ts";
import type { Row } from "./tables.ts";

const MAX_REMEMBERED = 10;

/** One store's customer, who can have had several profiles where the address is the key. */
interface Turn extends Sending {
  known: KnownCustomer;
  giver: string;
}

export function deliverCustomer(sending: Sending, event: Customer): Promise<Outcome> {
  const { context, client, store, head, delivery } = sending;
  const giver = giverOf(context, client.destination, store.id, event.id);
  return inTurn(context, `actito.${giver}`, delivery, async (signal) => {
    const known = await knowCustomer(context, head, event);
    return sparingWithdrawal(head, (head) =>
      updateProfiles({ ...sending, head, delivery: { ...delivery, signal }, known, giver }, event),
    );
  });
}

async function updateProfiles(turn: Turn, event: Customer): Promise<Outcome> {
  const { context, client, store, head, known, giver } = turn;
  const { destination } = client;
  const bucket = await context.broker.bucket(KNOWN);
  const keyOf = (value: string): string => profileKeyOf(context, destination, value);
  const { profiles = [], left = [] } = (await bucket.get(giver))?.value ?? {};

  const { email } = known.customer;
  function rowAbove(floor?: string): Row {
    const customer = mergedCustomer(known.versions, event.id, floor);
    return profileRow(destination, store, { ...customer, email, address: customer.default_address });
  }
  const value = rowAbove()[destination.profileKey];
  const others = destination.profileKey === "emailAddress" ? known.formerEmails : [];

  const earlier = await Promise.all(
    profiles
      .filter((key) => key !== (value && keyOf(value)))
      .map(async (key) => ({ ...(await bucket.get(key))?.value, key })),
  );
  const latest = movedWith(
    currentConsent(known.consent, "email"),
    earlier.map(({ told }) => told),
    giver,
  );
  const word = (await isErasedOptIn(context, store.id, { customerId: event.id, emails: [] }, latest))
    ? undefined
    : latest;
  const gone = earlier.filter(({ key }) => !others.some((one) => keyOf(one) === key));
  const isStranded = gone.some(({ told }) => takeBack(told, [giver, ACTITO]).tell);
  const isUnplaced =
    profiles.length === 0 && known.customer.email === undefined && head.withdrawal && word?.kind === "chosen";
  if (!value && (isStranded || isUnplaced) && word?.accepted === false)
    return fail("no-email", "Actito files a profile under its address, and none is known");

  const retired: string[] = [];
  let sent: Outcome | undefined;
  // A replay looks again, for an Actito that has been restored from a backup.
  const again = head.origin === "replay";
  for (const other of others.filter((one) => again || !left.includes(keyOf(one)))) {
    const outcome = await updateProfile(turn, other, (told) => leave(told, giver, again));
    if (outcome.kind === "done") sent = outcome;
    retired.push(keyOf(other));
  }
  const hasMoved = Boolean(value) || known.customer.email !== undefined;
  if (hasMoved && isStranded)
    await reportLostAddress(context, head, turn.delivery, "the profile with their accountId");

  const own = value ? [keyOf(value)] : [];
  const outcome = value
    ? await updateProfile(turn, value, (told) => judge(turn, told, word), {
        rowAbove,
        event,
        othersOf: (person) => othersAfter(person, word, earlier),
      })
    : undefined;
  const dropped = [...retired, ...(hasMoved ? gone.map(({ key }) => key) : [])];
  const record: Known = {
    profiles: [...new Set([...profiles.filter((key) => !dropped.includes(key)), ...own])],
    left: [...new Set([...left, ...retired])].filter((key) => !own.includes(key)).slice(-MAX_REMEMBERED),
  };
  if (!isDeepStrictEqual(record, { profiles, left })) await bucket.put(giver, record);
  if (outcome?.kind === "done") return outcome;
  return (
    sent ?? outcome ?? skip("no-email", `Actito files everything under a profile's ${destination.profileKey}`)
  );
}

/** What the person has chosen in Actito under an earlier address moves with them, if it is their latest word. */
function movedWith(word: Word | undefined, earlier: (Told | undefined)[], giver: string): Word | undefined {
  const refused = earlier.map(refusedAt).sort().at(-1);
  if (refused && (!word || (word.accepted && (word.at <= refused || word.kind === "seen"))))
    return { accepted: false, at: refused, kind: "chosen" };
  const optIn = earlier.find(
    (told) => told?.accepted && told.givers?.some((one) => one === ACTITO || one === giver),
  );
  return word ?? (optIn && { accepted: true, at: optIn.at, kind: "chosen" });
}

function judge(
  { context, client, head, giver }: Turn,
  told: Told | undefined,
  word: Word | undefined,
): Verdict {
  const { routes, stores } = context.config.current;
  if (head.withdrawalOnly && word?.accepted) return { told, tell: false };
  // The shop echoes an opt-out that was made in Actito, which is no repeat.
  const isRepeat = !isVersion(head) && !told?.givers?.includes(ACTITO);
  return judgeWord(told, word, {
    giver,
    fresh: word !== undefined && isFresh(word, head, context.clock.now()),
    // Actito may have been restored from a backup, so a withdrawal that comes again goes again.
    again: head.force !== undefined || (head.withdrawal === true && (head.origin === "replay" || isRepeat)),
    isOnlyStore: stores.filter(({ id }) => isRouted(routes, id, client.destination.id)).length === 1,
  });
}

/** An address that the customer has left may be subscribed from before our time, too. */
function leave(told: Told | undefined, giver: string, again: boolean): Verdict {
  return told?.accepted ? takeBack(told, [giver, ACTITO]) : { told, tell: again || !told };
}

/** Without `fields`, only the subscription is touched, and no profile is created. Interrupts if the profile is busy. */
async function updateProfile(
  turn: Turn,
  value: string,
  decide: (told: Told | undefined) => Verdict,
  fields?: { rowAbove(floor?: string): Row; event: Customer; othersOf(person: Known): Others },
): Promise<Outcome> {
  const { context, client, head, delivery, known } = turn;
  const bucket = await context.broker.bucket(KNOWN);
  const { destination } = client;
  const key = profileKeyOf(context, destination, value);
  const onlyIfHeld = !fields || head.withdrawalOnly === true || known.consent.deletedAt !== undefined;
  const bringsFields = !onlyIfHeld && mayBringFields(context, head);

  const outcome = await inTurn(context, `actito.${key}`, delivery, async (signal) => {
    const version = fields && bringsFields && isVersion(head) ? entityVersion(fields.event, head) : "";
    const all =
      fields && version
        ? await profileValues(context.mapper, destination, inputOf(head, fields.event), fields.rowAbove())
        : {};
    const person = bringsFields
      ? await bucket.update(key, (before = {}) => ({
          ...before,
          ...noteVersions(before, known.versions),
          mapped: newestValues(all, version, before.mapped).noted,
        }))
      : ((await bucket.get(key))?.value ?? {});
    const { values } = newestValues(all, version, person.mapped);
    const overwrite =
      bringsFields &&
      (Object.keys(values).length > 0 ||
        dueFields(person, known.versions, head.force !== undefined).size > 0);
    const { told, tell } = decide(person.told);
    const others = (destination.moreSubscriptions && fields?.othersOf(person)) ?? person.others;
    const isFirstOptIn = told?.unstated === true && !person.told;

    let how: string | undefined;
    if (overwrite || tell || isFirstOptIn) {
      const change = {
        profile:
          overwrite && fields
            ? withOwnFields(destination, "profiles", fields.rowAbove(person.floor), values)
            : { [destination.profileKey]: value },
        overwrite,
        consent: tell ? { accepted: told?.accepted ?? false, at: told?.at || head.receivedAt } : undefined,
        subscribed: told?.accepted ?? false,
        onlyIfHeld,
        records: [],
      };
      how = await send({ ...turn, delivery: { ...delivery, signal } }, change, {
        key,
        known: { ...person, others },
      });
    }
    if (how || !isDeepStrictEqual([told, others], [person.told, person.others]))
      await bucket.update(key, (now) => ({
        ...now,
        ...(overwrite && versionsSent(person, known.versions)),
        told: told ?? now?.told,
        others,
      }));
    return how
      ? done(how)
      : skip(
          whyNotDue(person.newest, isVersion(head) && fields ? entityVersion(fields.event, head) : undefined),
        );
  });
  if (outcome.kind === "retry") throw new Interruption(outcome);
  return outcome;
}
