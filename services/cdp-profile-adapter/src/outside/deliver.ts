import { isDeepStrictEqual } from "node:util";
import { type Account, type Profile, profileRecordKey, sourcesIn } from "@cartwire/cdp";
import {
  type Config,
  digestOf,
  isKnownSource,
  type RoutedEnvelope,
  storesOfSource,
} from "@cartwire/contracts";
import type { ProfileMessage } from "@cartwire/contracts/profiles";
import { type Delivery, done, inTurn, type Outcome, shadowed, shown, skip, wait } from "@cartwire/runtime";
import { type Adapter, openRecord, write } from "../deliver-profile.ts";
import { fingerprint, searchLags } from "../search-lags.ts";
import { announce } from "../tell-ims.ts";
import { publishedProfile } from "./profile-changes.ts";

function isOfAnother(config: Config, profile: Profile, accountSource: string): boolean {
  const sources = sourcesIn(profile);
  return !sources.includes(accountSource) && sources.some((source) => isKnownSource(config, source));
}

/** Like a store's customer it is searched first, whatever its `operation` says, so that no account gets two profiles. */
export async function deliverPublished(
  adapter: Adapter,
  head: RoutedEnvelope,
  message: ProfileMessage,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, client } = adapter;
  const { operation, brandOrgCode, accountSource, sourceAccountNumber } = message;
  const publication = {
    message,
    receivedAt: head.receivedAt,
    version: head.deliveryId,
    hash: context.keys.hash,
  };
  const account: Account = {
    brandOrgCode,
    accountSource,
    sourceAccountNumber,
    programCode: message.programCode ?? undefined,
    acceptLanguage: message.acceptLanguage ?? undefined,
    correlationId: head.correlationId,
  };
  async function welcome(profile: Profile): Promise<void> {
    const hasJourney = context.config.current.instantMessages.some(
      (one) => one.accountSource === accountSource,
    );
    if (operation === "CREATE" && hasJourney)
      await announce(adapter, head, { operation }, account, profile, delivery);
  }

  if (destination.shadow) {
    const { profile } = publishedProfile(publication, undefined);
    await welcome(profile);
    return shadowed([shown("this profile", profile)]);
  }

  // A store's customer has one record, whoever speaks of them. Elsewhere a number counts only with its source.
  const isOfStore = storesOfSource(context.config.current, accountSource).length > 0;
  const key = profileRecordKey(
    destination.id,
    isOfStore ? sourceAccountNumber : digestOf(accountSource, sourceAccountNumber),
  );
  return inTurn(context, `profile.${key}`, delivery, async (signal) => {
    const { record, save } = await openRecord(context, key);
    const turn = { account: { ...account, signal }, save };
    const held = (await client.findByAccount(turn.account)).find(
      (one) => !isOfAnother(context.config.current, one, accountSource),
    );
    if (searchLags(record, held && fingerprint(held), destination, context.clock.now()))
      return wait("search-lags", "the CDP's search does not show the last write yet");

    const { profile, published } = publishedProfile(publication, held, record.published);
    // Another source may have changed the profile since, and only a forced replay undoes that.
    const isRepeat = held && !head.force && isDeepStrictEqual(published, record.published) && !record.unsent;
    const writes = !isRepeat && !isDeepStrictEqual(profile, held);
    if (writes) await write(adapter, turn, { published, unsent: true }, held, profile);
    await turn.save(({ write }) => ({
      published,
      unsent: undefined,
      write: writes && write ? { ...write, at: context.clock.now(), confirmed: true } : write,
    }));
    await welcome(profile);
    if (!writes) return skip("unchanged", "the CDP holds this already, or something newer");
    return held ? done("updated", `profile ${client.profileId(held)}`) : done("created");
  });
}
