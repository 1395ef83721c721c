import { isDeepStrictEqual } from "node:util";
import {
  CDS_PROFILES,
  CHANNELS,
  type Channel,
  type Consent,
  consentStamp,
  currentConsent,
  digestOf,
  dueFields,
  entityVersion,
  isFresh,
  isVersion,
  isWithdrawing,
  joinConsent,
  noteVersions,
  type Routed,
  type RoutedEnvelope,
  type ValidatedProfile,
  versionsSent,
  whyNotDue,
} from "@cartwire/contracts";
import { fail, type Outcome, retry, skip } from "@cartwire/runtime";
import { type KnownCustomer, knowCustomer } from "@cartwire/shoppers";
import { addVersion, type Fields, latestVersion } from "./client.ts";
import { consentFields, heldIn, type Say, withAgreements, withoutConsent } from "./consent-fields.ts";
import type { Turn } from "./records.ts";
import { reportLostAddress, retire } from "./retire.ts";
import { NO_EMAIL, written } from "./write-order.ts";

const MAX_RETIRED = 10;

/** Writes one whole version from what is known now, and from what the record's latest version holds. */
export async function writeCustomer(turn: Turn, message: Routed<ValidatedProfile>): Promise<Outcome> {
  const { context, destination, record, store } = turn;
  const { head, entity } = message;
  const known = await knowCustomer(context, head, entity.customer);
  const consent = joinConsent(joinConsent(record.consent, entity.consent), known.consent);
  const withdrawalOnly = head.withdrawalOnly === true || consent.deletedAt !== undefined;
  const bringsFields = isVersion(head) && !withdrawalOnly;
  const progress = bringsFields ? noteVersions(record, known.versions) : {};
  const due = bringsFields
    ? dueFields(progress, known.versions, head.force !== undefined)
    : new Set<string>();
  const stamps = CHANNELS.map((channel) => consentStamp(consent, channel))
    .join(" ")
    .trim();
  const hasNews = stamps !== (record.consentSent ?? "");
  const nothingNew = skip(
    whyNotDue(progress.newest, bringsFields ? entityVersion(entity.customer, head) : undefined),
  );
  // Our record cannot vouch for a withdrawal, because the CDS may have been restored from a backup.
  if (due.size === 0 && !hasNews && !withdrawalOnly && !head.force && !isWithdrawing(consent))
    return nothingNew;

  const profiles = await context.broker.bucket(CDS_PROFILES);
  const profileKey = `${store.id}.${digestOf(head.entityId)}.${destination.id}`;
  const kept = (await profiles.get(profileKey))?.value;
  const filedUnder = typeof kept?.email === "string" ? kept.email : undefined;
  const stated = due.has("email") || !filedUnder ? known.customer.email?.trim() : filedUnder;
  // Another spelling of one address must not start a second record.
  const email =
    stated && stated.toLowerCase() !== filedUnder?.toLowerCase()
      ? stated
      : (filedUnder ?? known.formerEmails.at(-1));
  if (!email) return withoutEmail(turn, head, known, hasNews);
  await turn.save({ ...progress, consent });

  const emailHash = turn.hashOf(email);
  const { before, retired } = await leaveFormerAddresses(turn, message, known, email, kept);
  // A sign-up is the first that anybody can have written under its URL.
  const isFirst =
    head.event === "customer.created" && head.origin === "webhook" && !record.emailHash && !stamps;
  const latest = isFirst ? {} : await latestVersion(turn.rowFor(email), turn.delivery);
  if (withdrawalOnly && !kept && Object.keys(latest).length === 0)
    return skip("no-profile", "the CDS has no record to take anything back from");

  const held = record.retired?.includes(emailHash) || Object.keys(latest).length === 0 ? before : latest;
  const fields = {
    ...(bringsFields ? known.customer : { id: head.entityId, email, phone: entity.customer.phone }),
    ...before,
    ...latest,
    ...kept,
    ...Object.fromEntries(Object.entries(known.customer).filter(([name]) => due.has(name))),
    ...consentFields(saysOf(turn, head, consent, withdrawalOnly), held),
  };
  // The consent stands beside one number, which must be the one that gave it.
  if (known.smsNumber && !withdrawalOnly) fields.phone = known.smsNumber;
  const isUnreachable = consent.deletedAt !== undefined || !stated;
  const whole = isUnreachable ? { ...withoutConsent(fields), deleted_at: consent.deletedAt } : fields;
  const version = withAgreements(
    whole,
    entity.agreements,
    consent,
    withdrawalOnly ? latest.agreements : undefined,
  );

  const differs =
    CHANNELS.some((channel) => !isDeepStrictEqual(heldIn(version, channel), heldIn(latest, channel))) ||
    version.deleted_at !== latest.deleted_at;
  // An older version may fill a gap with what the record has already.
  const addsNothing =
    progress.newest?.sent && !head.force && isDeepStrictEqual(JSON.parse(JSON.stringify(version)), latest);
  const writes = differs || (due.size > 0 && !addsNothing);
  if (writes) {
    await profiles.put(profileKey, { ...version, email });
    await addVersion(turn.rowFor(email), version, turn.delivery);
  }
  await turn.save({
    ...(bringsFields && versionsSent(progress, known.versions)),
    ...(!withdrawalOnly && { consentSent: stamps }),
    emailHash,
    retired: retired.filter((hash) => hash !== emailHash).slice(-MAX_RETIRED),
  });
  if (writes) return written(turn, emailHash);
  return hasNews ? skip("consent-stands", "the CDS holds the same consent, or a later one") : nothingNew;
}

function saysOf(
  { context, record }: Turn,
  head: RoutedEnvelope,
  consent: Consent,
  withdrawalOnly: boolean,
): Record<Channel, Say> {
  const sent = record.consentSent ?? "";
  function say(channel: Channel): Say {
    const word = currentConsent(consent, channel);
    if (!word || (withdrawalOnly && word.accepted)) return { sent, fresh: false };
    return {
      word,
      sent,
      fresh: !sent.includes(consentStamp(consent, channel)) && isFresh(word, head, context.clock.now()),
    };
  }
  return { email: say("email"), sms: say("sms") };
}

/** Gives what the record that we last wrote to held, since its fields and its consent move with the customer. */
async function leaveFormerAddresses(
  turn: Turn,
  message: Routed<ValidatedProfile>,
  { formerEmails }: KnownCustomer,
  email: string,
  kept: Fields | undefined,
): Promise<{ before: Fields; retired: string[] }> {
  const { record, hashOf } = turn;
  const retired = [...(record.retired ?? [])];
  let before: Fields = {};
  for (const former of [...formerEmails, kept?.email].reverse()) {
    if (typeof former !== "string" || [hashOf(email), ...retired].includes(hashOf(former))) continue;
    const held = await retire(turn, message, former, former === kept?.email ? kept : {});
    if (Object.keys(before).length === 0) before = held;
    retired.push(hashOf(former));
  }
  const isLost = record.emailHash && ![hashOf(email), ...retired].includes(record.emailHash);
  if (isLost && record.consentSent?.includes("true")) await reportLostAddress(turn, message);
  return { before, retired };
}

/** A withdrawal that cannot be filed is never skipped, unless the CDS is known to have nothing to take back. */
function withoutEmail(
  { record, delivery }: Turn,
  head: RoutedEnvelope,
  { customer }: KnownCustomer,
  hasNews: boolean,
): Outcome {
  const isSubscribed = record.consentSent?.includes("true") === true;
  const mayBeThere =
    head.event !== "customer.deleted" && (record.emailHash !== undefined || customer.email === undefined);
  if (!head.withdrawal || !hasNews || !(isSubscribed || mayBeThere)) return skip("no-email", NO_EMAIL);
  // The sign-up with their address may be just behind it.
  return (!record.emailHash && delivery.attempts < 2 ? retry : fail)(
    "no-email",
    `${NO_EMAIL}, and none is known`,
  );
}
