import type { Account, ProfileDirectory } from "@cartwire/cdp";
import {
  type BucketSpec,
  DAY,
  encodeFrame,
  type Ims,
  type InstantMessage,
  type InstantMessageRule,
  type Journey,
  ledgerLimits,
  onceKeyOf,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  type Outcome,
  retry,
  skip,
  traceParent,
} from "@cartwire/runtime";
import { z } from "zod";
import type { Incoming } from "./incoming.ts";
import { occasionIn } from "./occasion.ts";

/** Only saves repeated searches. What keeps a journey from firing twice is the sfmc-adapter's record of its key. */
const TRIGGERED: BucketSpec<true> = {
  name: "ims_triggered",
  description: "The sign-ups and orders that have been handed to Marketing Cloud's queue.",
  value: z.literal(true),
  limits: ledgerLimits,
};

export interface ImsService {
  context: Context;
  destination: Ims;
  directory: ProfileDirectory;
}

export async function trigger(
  service: ImsService,
  { head, content }: Incoming,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, directory } = service;
  if (head.origin === "backfill") return skip("backfill");
  const message =
    typeof content === "function" ? content(await context.config.requireStore(head.store ?? "")) : content;
  const { accountSource, sourceAccountNumber, transientData } = message;

  const rule = await findRule(context, accountSource);
  if (!rule)
    return fail("no-configuration", `instantMessages has no entry for the account source ${accountSource}`);
  const occasion = occasionIn(message, rule);
  if ("kind" in occasion) return occasion;
  const ageMs = context.clock.now() - Date.parse(occasion.createdAt ?? head.receivedAt ?? "");
  if (ageMs > destination.maxAgeDays * DAY)
    return skip("too-old", `created more than ${destination.maxAgeDays} days ago`);
  const email = transientData?.email?.trim();
  if (!email) return skip("no-email");

  const onceKey = onceKeyOf(head.force, accountSource, rule.entityType, occasion.id);
  const triggered = await context.broker.bucket(TRIGGERED);
  if (await triggered.get(onceKey)) return skip("already-triggered");

  const account = accountOf(context, message, head.correlationId);
  const individual = rule.isCDPTarget
    ? await directory.find(delivery, { ...account, signal: delivery.signal }, email)
    : undefined;
  if (rule.isCDPTarget && !individual && !transientData?.guest) {
    const searches = Math.min(destination.profileAttempts, context.settings.CARTWIRE_MAX_ATTEMPTS);
    if (delivery.attempts + 1 < searches)
      return retry("profile-not-found", "the CDP does not have the profile yet");
    // A buyer need not have a profile, and is mailed by address. A sign-up without one has gone wrong.
    if (rule.entityType === "PROFILE")
      return fail("profile-not-found", `the CDP had no profile in ${searches} searches`);
  }

  const data = {
    EventKey: onceKey,
    AccountSource: accountSource,
    SourceAccountNumber: transientData?.guest ? undefined : sourceAccountNumber,
    EmailAddress: email,
    ...occasion.fields,
    IndividualId: individual?.id,
    PrefLanguageCode: individual?.language,
  };
  const { rowset } = occasion;
  const journey: Journey = {
    onceKey,
    contactKey: individual?.id ?? email,
    eventDefinitionKey: rule.APIEvent,
    data,
    rowset,
  };
  const frame = encodeFrame({ ...head, ...traceParent() }, JSON.stringify(journey));
  await handOn(context.broker, destination.sfmc, frame, delivery.id);
  await triggered.put(onceKey, true);
  return done("triggered", rule.APIEvent);
}

async function findRule({ config }: Context, accountSource: string): Promise<InstantMessageRule | undefined> {
  const find = (): InstantMessageRule | undefined =>
    config.current.instantMessages.find((rule) => rule.accountSource === accountSource);
  return find() ?? config.refresh().then(find);
}

/** An outside publisher may name no brand. Then it is the store's, or what the account number starts with. */
function accountOf({ config }: Context, message: InstantMessage, correlationId: string): Account {
  const { sourceAccountNumber, transientData } = message;
  const accountSource = transientData?.customerAccountSource || message.accountSource;
  const brandOrgCode =
    transientData?.brandOrgCode ||
    config.current.stores.find((store) => store.customerAccountSource === accountSource)?.brandOrgCode ||
    sourceAccountNumber.replace(/_.*/s, "");
  return { brandOrgCode, accountSource, sourceAccountNumber, correlationId };
}
