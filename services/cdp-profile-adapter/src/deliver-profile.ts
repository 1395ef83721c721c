import { isDeepStrictEqual } from "node:util";
import type { Account, CdpClient, Profile } from "@cartwire/cdp";
import {
  type CdpProfile,
  CHANNELS,
  consentStamp,
  digestOf,
  entityVersion,
  isDue,
  joinConsent,
  noteVersion,
  type Routed,
  type Store,
  sourceAccountNumber,
  type ValidatedProfile,
  whyNotDue,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  Interruption,
  inTurn,
  type Outcome,
  skip,
  wait,
} from "@cartwire/runtime";
import { consentFields } from "./mapping/consent-fields.ts";
import { contactFields } from "./mapping/contact-fields.ts";
import { mergeProfile } from "./mapping/merge.ts";
import { PROFILE_RECORDS, type ProfileRecord, searchLags } from "./record.ts";
import { tellIms } from "./tell-ims.ts";

export interface Adapter {
  context: Context;
  destination: CdpProfile;
  client: CdpClient;
}

type Change = (change: (record: ProfileRecord) => Partial<ProfileRecord>) => Promise<ProfileRecord>;

/** Search first, then create or update, one event of a customer at a time. */
export async function deliverProfile(
  adapter: Adapter,
  message: Routed<ValidatedProfile>,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, client } = adapter;
  const { head, entity } = message;
  const store = await context.config.requireStore(head.store);
  const accountNumber = sourceAccountNumber(store, entity.customer.id);
  const key = digestOf(destination.id, accountNumber);
  const records = await context.broker.bucket(PROFILE_RECORDS);
  const change: Change = (changes) =>
    records.update(key, (record = { consent: entity.consent, consentSent: {} }) => ({
      ...record,
      ...changes(record),
    }));
  const version =
    head.event === "customer.consent_updated" ? undefined : entityVersion(entity.customer, head);

  return inTurn(context, `profile.${key}`, delivery, async (signal) => {
    const record = await change(({ newest, consent }) => ({
      newest: version ? noteVersion(newest, version) : newest,
      consent: joinConsent(consent, entity.consent),
    }));
    const stamps = Object.fromEntries(
      CHANNELS.map((channel) => [channel, consentStamp(record.consent, channel)]),
    );
    const changed = CHANNELS.filter((channel) => stamps[channel] !== (record.consentSent[channel] ?? ""));
    const due = isDue(record.newest, version, head);
    // A sign-up that an update has overtaken still has its welcome to come.
    const announces = head.event === "customer.created" && destination.afterDelivery !== undefined;
    if (!due && changed.length === 0 && !announces) return skip(whyNotDue(record.newest, version));

    const { brandOrgCode, customerAccountSource: accountSource } = store;
    const account = {
      brandOrgCode,
      accountSource,
      sourceAccountNumber: accountNumber,
      correlationId: head.correlationId,
      signal,
    };
    const [held] = await client.findByAccount(account);
    if (searchLags(record, held && fingerprint(held), destination, context.clock.now())) {
      return wait("search-lags", "the CDP's search does not show the last write yet");
    }

    let profile = held;
    if (!profile || due || changed.length > 0) {
      const known = CHANNELS.filter((channel) => stamps[channel]);
      profile = mergeProfile(held ?? {}, {
        ...defaults(store, held),
        ...((due || !held) && contactFields(entity.customer, accountNumber)),
        ...consentFields(store, { ...entity, consent: record.consent }, held ? changed : known, held),
      });
      await write(adapter, account, held, profile, change);
      await change(({ newest, write }) => ({
        newest: newest && { ...newest, sent: newest.sent || newest.version === version },
        consentSent: stamps,
        write: write && { ...write, at: context.clock.now(), confirmed: true },
      }));
    }

    await tellIms(adapter, message, account, profile, delivery);
    if (profile === held) return skip(whyNotDue(record.newest, version));
    return held ? done("updated", `profile ${client.profileId(held)}`) : done("created");
  });
}

function fingerprint(profile: Profile): string {
  return digestOf(JSON.stringify(profile));
}

/** What a profile needs and a shop does not know. Values that the CDP has are kept. */
function defaults(store: Store, held: Profile | undefined): Profile {
  return {
    Status: held?.Status ?? "A",
    LanguageCode: held?.LanguageCode || store.languageCode,
    ...(!held && { SourceCode: store.customerAccountSource }),
  };
}

async function write(
  adapter: Adapter,
  account: Account,
  held: Profile | undefined,
  profile: Profile,
  change: Change,
): Promise<void> {
  const { context, client } = adapter;
  // A write that changes nothing leaves the search nothing to catch up on.
  const replaced = held && (isDeepStrictEqual(held, profile) ? "" : fingerprint(held));
  await change(() => ({ write: { at: context.clock.now(), confirmed: false, replaced } }));
  try {
    await (held ? client.update(account, profile) : client.create(account, profile));
  } catch (error) {
    if (!held && error instanceof Interruption && !error.inDoubt) await change(() => ({ write: undefined }));
    throw error;
  }
}
