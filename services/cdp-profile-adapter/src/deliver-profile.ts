import { isDeepStrictEqual } from "node:util";
import { type Account, type CdpClient, collision, type Profile, profileRecordKey } from "@cartwire/cdp";
import {
  entityVersion,
  isVersion,
  ownerOf,
  type Routed,
  type Store,
  sourceAccountNumber,
} from "@cartwire/contracts";
import {
  type CdpProfile,
  PROFILE_RECORDS,
  type ProfileRecord,
  type ValidatedProfile,
} from "@cartwire/contracts/profiles";
import { type Mapper, newestValues } from "@cartwire/mapping";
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
import { profileUpdate, sparingWithdrawal } from "@cartwire/shoppers";
import { changedProfile } from "./mapping/changes.ts";
import { readOwnFields } from "./mapping/own-fields.ts";
import { fingerprint, searchLags } from "./search-lags.ts";
import { tellIms } from "./tell-ims.ts";

export interface Adapter {
  context: Context;
  destination: CdpProfile;
  client: CdpClient;
  mapper: Mapper;
}

interface Turn {
  store: Store;
  account: Account;
  record: ProfileRecord;
  save(change: (record: ProfileRecord) => Partial<ProfileRecord>): Promise<ProfileRecord>;
}

const BLANK: ProfileRecord = { consent: { email: {}, sms: {} }, consentSent: {} };

/** An account's record, for whoever has its turn. */
export async function openRecord({ broker }: Context, key: string): Promise<Pick<Turn, "record" | "save">> {
  const records = await broker.bucket(PROFILE_RECORDS);
  let stored = await records.get(key);
  return {
    record: stored?.value ?? BLANK,
    async save(change) {
      stored = await records.updateFrom(key, stored, (record = BLANK) => ({ ...record, ...change(record) }));
      return stored.value;
    },
  };
}

export function accountOf(store: Store, { head, entity }: Routed<ValidatedProfile>): Account {
  return {
    brandOrgCode: store.brandOrgCode,
    accountSource: store.customerAccountSource,
    sourceAccountNumber: sourceAccountNumber(store, entity.customer.id),
    correlationId: head.correlationId,
  };
}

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

  return inTurn(context, `profile.${key}`, delivery, async (signal) => {
    const account = { ...accountOf(store, message), signal };
    return sparingWithdrawal(head, async (head) => {
      const { record, save } = await openRecord(context, key);
      return bringUpToDate(adapter, { store, account, record, save }, { head, entity }, delivery);
    });
  });
}

/** Search first, then create or update. */
async function bringUpToDate(
  adapter: Adapter,
  turn: Turn,
  message: Routed<ValidatedProfile>,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, client } = adapter;
  const { store, account, record, save } = turn;
  const { head, entity } = message;
  const update = await profileUpdate(context, message, { ...record, stamps: record.consentSent });
  const { known, consent, withdrawalOnly } = update;
  const claim = {
    ...account,
    store,
    stores: context.config.current.stores,
    emails: known.versions.emails.map(({ email }) => email),
  };
  const taken = collision(claim, record.owner);
  if (taken) return collides(account, taken);
  // A sign-up that an update has overtaken still has its welcome to come.
  const announces = head.event === "customer.created" && destination.afterDelivery !== undefined;
  const version = isVersion(head) && !withdrawalOnly ? entity.customer : undefined;
  const { fields, values: all } = await readOwnFields(adapter.mapper, destination, head, version);
  const { values, noted: mapped } = newestValues(all, entityVersion(entity.customer, head), record.mapped);
  const hasOwnValues = Object.keys(values).length > 0;
  if (update.isIdle && !announces && !hasOwnValues) return update.unwritten;

  const [held] = await client.findByAccount(account);
  if (searchLags(record, held && fingerprint(held), destination, context.clock.now()))
    return wait("search-lags", "the CDP's search does not show the last write yet");
  const foreign = collision(claim, record.owner, held);
  if (foreign) return collides(account, foreign);
  if (!held && withdrawalOnly) return skip("no-profile", "the CDP has nothing of this account to take back");

  const profile = changedProfile(
    {
      ...update,
      store,
      stores: claim.stores,
      agreements: entity.agreements,
      SourceAccountNumber: account.sourceAccountNumber,
      own: { fields, values },
    },
    held,
  );
  const writes = update.insists || !isDeepStrictEqual(profile, held);
  const noted = { ...update.before, mapped, consent, owner: ownerOf(store) };
  if (writes) await write(adapter, turn, noted, held, profile);
  const { stamps, ...progress } = update.after;
  if (writes || hasOwnValues || update.hasNews || update.due.size > 0)
    await save(({ write }) => ({
      ...noted,
      ...progress,
      consentSent: stamps,
      write: writes && write ? { ...write, at: context.clock.now(), confirmed: true } : write,
    }));

  if (!withdrawalOnly) await tellIms(adapter, message, account, profile, delivery);
  if (!writes) return update.unwritten;
  return held
    ? done(consent.deletedAt ? "deactivated" : "updated", `profile ${client.profileId(held)}`)
    : done("created");
}

function collides({ sourceAccountNumber }: Account, why: string): Outcome {
  return fail(
    "account-collision",
    `${sourceAccountNumber} is taken: ${why}. Give each store its own brandOrgCode.`,
  );
}

/** `noted` is stored before the call, because a call that fails can still have landed. */
export async function write(
  { context, client }: Adapter,
  { account, save }: Pick<Turn, "account" | "save">,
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
