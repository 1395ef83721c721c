import {
  CHANNELS,
  type Channel,
  type Consent,
  consentStamp,
  currentConsent,
  dueFields,
  entityVersion,
  isFresh,
  isVersion,
  isWithdrawing,
  joinConsent,
  mergedCustomer,
  noteVersions,
  type Progress,
  type Routed,
  type RoutedEnvelope,
  takesEveryVersion,
  versionsSent,
  type Word,
  whyNotDue,
} from "@cartwire/contracts";
import type { ValidatedProfile } from "@cartwire/contracts/profiles";
import { type Context, Interruption, note, type Outcome, skip } from "@cartwire/runtime";
import { type KnownCustomer, knowCustomer } from "./customers.ts";
import { isErasedOptIn } from "./erased-opt-in.ts";

/** What the shop has to say on one channel. */
export interface Say {
  word?: Word;
  /** The stamp of what the partner was last sent. */
  sent?: string;
  /** It is an opt-in from the last day that the partner has not been sent. */
  fresh: boolean;
}

/** What a destination's record says that it has. */
export interface Sent extends Progress {
  consent?: Consent;
  stamps: Partial<Record<Channel, string>>;
}

/** What one attempt has for a partner whose profile can be read: all that is known now, and not only the event. */
export interface ProfileUpdate {
  known: KnownCustomer;
  consent: Consent;
  says: Record<Channel, Say>;
  /** The names of the customer's fields that the partner lacks. */
  due: Set<string>;
  /** It is written even if the partner shows no difference, because the newest version is among them. */
  insists: boolean;
  bringsFields: boolean;
  withdrawalOnly: boolean;
  hasNews: boolean;
  /** There is no reason even to look at the partner. */
  isIdle: boolean;
  /** The outcome if nothing is written. */
  unwritten: Outcome;
  /** To be stored before the call, and when it has been confirmed. */
  before: Progress;
  after: Progress & Pick<Sent, "stamps">;
}

/** A consent event can be what makes a customer deliverable, by their address. It never takes along what a filter keeps away. */
export function mayBringFields({ config }: Context, head: RoutedEnvelope): boolean {
  return isVersion(head) || takesEveryVersion(config.current.routes, head.store, head.destination);
}

export async function profileUpdate(
  context: Context,
  { head, entity }: Routed<ValidatedProfile>,
  sent: Sent,
): Promise<ProfileUpdate> {
  const known = await knowCustomer(context, head, entity.customer);
  const consent = joinConsent(joinConsent(sent.consent, entity.consent), known.consent);
  const withdrawalOnly = head.withdrawalOnly === true || consent.deletedAt !== undefined;
  const bringsFields = !withdrawalOnly && mayBringFields(context, head);
  const isForced = head.force !== undefined;
  const before = bringsFields ? noteVersions(sent, known.versions) : {};
  const due = bringsFields ? dueFields(before, known.versions, isForced) : new Set<string>();

  const stamps = { ...sent.stamps };
  async function say(channel: Channel): Promise<Say> {
    const [word, told] = [currentConsent(consent, channel), sent.stamps[channel]];
    const isErased = await isErasedOptIn(
      context,
      head.store,
      { customerId: head.entityId, emails: [] },
      word,
    );
    if (!word || isErased || (withdrawalOnly && word.accepted)) return { sent: told, fresh: false };
    stamps[channel] = consentStamp(consent, channel, told);
    return { word, sent: told, fresh: stamps[channel] !== told && isFresh(word, head, context.clock.now()) };
  }
  const says = { email: await say("email"), sms: await say("sms") };
  const hasNews = CHANNELS.some((channel) => stamps[channel] !== sent.stamps[channel]);

  const { floor }: Progress = before;
  return {
    known: floor ? { ...known, customer: mergedCustomer(known.versions, head.entityId, floor) } : known,
    consent,
    says,
    due,
    insists: due.size > 0 && (isForced || before.newest?.sent === false),
    bringsFields,
    withdrawalOnly,
    hasNews,
    // Our record cannot vouch for a withdrawal, because the partner may have been restored from a backup.
    isIdle: due.size === 0 && !hasNews && !withdrawalOnly && !isForced && !isWithdrawing(consent),
    unwritten: hasNews
      ? skip("consent-stands", "the partner holds the same consent, or a later one")
      : skip(whyNotDue(before.newest, isVersion(head) ? entityVersion(entity.customer, head) : undefined)),
    before,
    after: { ...(bringsFields && versionsSent(before, known.versions)), stamps },
  };
}

/** If a partner refuses a version, for its address say, the withdrawal in it is tried by itself. The rest stays a dead letter. */
export async function sparingWithdrawal(
  head: RoutedEnvelope,
  deliver: (head: RoutedEnvelope) => Promise<Outcome>,
): Promise<Outcome> {
  try {
    return await deliver(head);
  } catch (error) {
    const isRefused = error instanceof Interruption && error.outcome.kind === "fail";
    if (!isRefused || !head.withdrawal || head.withdrawalOnly) throw error;
    const alone = await deliver({ ...head, withdrawalOnly: true });
    if (alone.kind === "retry") return alone;
    if (alone.kind !== "fail") note({ withdrawal: false });
    throw error;
  }
}
