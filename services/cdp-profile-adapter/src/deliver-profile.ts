import { isDeepStrictEqual } from "node:util";
import {
  type Account,
  type CdpClient,
  collision,
  PROFILE_RECORDS,
  type Profile,
  type ProfileRecord,
  profileRecordKey,
} from "@cartwire/cdp";
import {
  type CdpProfile,
  CHANNELS,
  type Channel,
  consentStamp,
  currentConsent,
  dueFields,
  entityVersion,
  isFresh,
  isVersion,
  isWithdrawing,
  joinConsent,
  noteVersions,
  ownerOf,
  type Routed,
  type Store,
  sourceAccountNumber,
  type ValidatedProfile,
  versionsSent,
  whyNotDue,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  fail,
  Interruption,
  inTurn,
  type Outcome,
  skip,
  wait,
} from "@cartwire/runtime";
import { knowCustomer } from "@cartwire/shoppers";
import { changedProfile } from "./mapping/changes.ts";
import type { Say } from "./mapping/consent-fields.ts";
import { fingerprint, searchLags } from "./search-lags.ts";
import { tellIms } from "./tell-ims.ts";

export interface Adapter {
  context: Context;
  destination: CdpProfile;
  client: CdpClient;
}

interface Turn {
  store: Store;
  account: Account;
  record: ProfileRecord;
  save(change: (record: ProfileRecord) => Partial<ProfileRecord>): Promise<ProfileRecord>;
}

const BLANK: ProfileRecord = { consent: { email: {}, sms: {} }, consentSent: {} };

/** One event of an account at a time, among all replicas. */
export async function deliverProfile(
  adapter: Adapter,
  message: Routed<ValidatedProfile>,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination } = adapter;
  const { head, entity } = message;
  const store = await context.config.requireStore(head.store);
  const accountNumber = sourceAccountNumber(store, entity.customer.id);
  const key = profileRecordKey(destination.id, accountNumber);
  const records = await context.broker.bucket(PROFILE_RECORDS);
  const save: Turn["save"] = (change) =>
    records.update(key, (record = BLANK) => ({ ...record, ...change(record) }));

  return inTurn(context, `profile.${key}`, delivery, async (signal) => {
    const account = {
      brandOrgCode: store.brandOrgCode,
      accountSource: store.customerAccountSource,
      sourceAccountNumber: accountNumber,
      correlationId: head.correlationId,
      signal,
    };
    const record = (await records.get(key))?.value ?? BLANK;
    return bringUpToDate(adapter, { store, account, record, save }, message, delivery);
  });
}

/** Search first, then create or update. What goes is what is known now, and not only what the event said. */
async function bringUpToDate(
  adapter: Adapter,
  turn: Turn,
  message: Routed<ValidatedProfile>,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, client } = adapter;
  const { store, account, record, save } = turn;
  const { head, entity } = message;
  const known = await knowCustomer(context, head, entity.customer);
  const claim = {
    ...account,
    store,
    stores: context.config.current.stores,
    emails: known.versions.emails.map(({ email }) => email),
  };
  const collides = (why: string): Outcome =>
    fail(
      "account-collision",
      `${account.sourceAccountNumber} is taken: ${why}. Give each store its own brandOrgCode.`,
    );
  const taken = collision(claim, record.owner);
  if (taken) return collides(taken);

  const consent = joinConsent(joinConsent(record.consent, entity.consent), known.consent);
  const withdrawalOnly = head.withdrawalOnly === true || consent.deletedAt !== undefined;
  const bringsFields = isVersion(head) && !withdrawalOnly;
  const progress = bringsFields ? noteVersions(record, known.versions) : record;
  const due = bringsFields
    ? dueFields(progress, known.versions, head.force !== undefined)
    : new Set<string>();
  const says = Object.fromEntries(
    CHANNELS.map((channel): [Channel, Say] => {
      const [word, sent] = [currentConsent(consent, channel), record.consentSent[channel]];
      const isNews = consentStamp(consent, channel, sent) !== sent;
      return [
        channel,
        { word, sent, fresh: isNews && word !== undefined && isFresh(word, head, context.clock.now()) },
      ];
    }),
  ) as Record<Channel, Say>;
  const told = CHANNELS.filter((channel) => !withdrawalOnly || !says[channel].word?.accepted);
  const stamps = Object.fromEntries(
    told.map((channel) => [channel, consentStamp(consent, channel, says[channel].sent)]),
  );
  const hasNews = told.some((channel) => stamps[channel] !== (record.consentSent[channel] ?? ""));
  const nothingNew = skip(
    whyNotDue(progress.newest, bringsFields ? entityVersion(entity.customer, head) : undefined),
  );

  // A sign-up that an update has overtaken still has its welcome to come. And our record cannot vouch for a
  // withdrawal, because the CDP may have been restored from a backup.
  const announces = head.event === "customer.created" && destination.afterDelivery !== undefined;
  if (due.size === 0 && !hasNews && !announces && !withdrawalOnly && !head.force && !isWithdrawing(consent))
    return nothingNew;

  const [held] = await client.findByAccount(account);
  if (searchLags(record, held && fingerprint(held), destination, context.clock.now()))
    return wait("search-lags", "the CDP's search does not show the last write yet");
  const foreign = collision(claim, record.owner, held);
  if (foreign) return collides(foreign);
  if (!held && withdrawalOnly) return skip("no-profile", "the CDP has nothing of this account to take back");

  // A new profile gets all that is known; from a consent event, the address or number that it is about.
  const creates = bringsFields ? Object.keys(known.customer) : ["email", "phone"];
  const change = {
    store,
    known,
    consent,
    says,
    withdrawalOnly,
    agreements: entity.agreements,
    SourceAccountNumber: account.sourceAccountNumber,
  };
  const profile = changedProfile({ ...change, due: held ? due : new Set(creates) }, held);
  const isNewest = due.size > 0 && (!progress.newest?.sent || head.force !== undefined);
  const writes = isNewest || !isDeepStrictEqual(profile, held);
  const noted = {
    newest: progress.newest,
    merged: progress.merged,
    floor: progress.floor,
    consent,
    owner: ownerOf(store),
  };
  if (writes) await write(adapter, turn, noted, held, profile);
  if (writes || hasNews || due.size > 0)
    await save((now) => ({
      ...noted,
      ...(bringsFields && versionsSent(progress, known.versions)),
      consentSent: { ...now.consentSent, ...stamps },
      write: writes && now.write ? { ...now.write, at: context.clock.now(), confirmed: true } : now.write,
    }));

  if (!withdrawalOnly) await tellIms(adapter, message, account, profile, delivery);
  if (!writes)
    return hasNews ? skip("consent-stands", "the CDP holds the same consent, or a later one") : nothingNew;
  return held
    ? done(consent.deletedAt ? "deactivated" : "updated", `profile ${client.profileId(held)}`)
    : done("created");
}

/** `noted` is stored before the call, because a call that fails can still have landed. */
async function write(
  { context, client }: Adapter,
  { account, save }: Turn,
  noted: Partial<ProfileRecord>,
  held: Profile | undefined,
  profile: Profile,
): Promise<void> {
  // A write that changes nothing leaves the search nothing to catch up on.
  const replaced = held && (isDeepStrictEqual(held, profile) ? "" : fingerprint(held));
  await save(() => ({ ...noted, write: { at: context.clock.now(), confirmed: false, replaced } }));
  try {
    await (held ? client.update(account, profile) : client.create(account, profile));
  } catch (error) {
    if (!held && error instanceof Interruption && !error.inDoubt) await save(() => ({ write: undefined }));
    throw error;
  }
}
