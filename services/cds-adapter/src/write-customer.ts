import { isDeepStrictEqual } from "node:util";
import {
  CHANNELS,
  cameByWebhook,
  digestOf,
  MINUTE,
  type Routed,
  type RoutedEnvelope,
} from "@cartwire/contracts";
import { CDS_PROFILES, channelOf, type ValidatedProfile } from "@cartwire/contracts/profiles";
import { fail, note, type Outcome, retry, skip } from "@cartwire/runtime";
import { type ProfileUpdate, profileUpdate } from "@cartwire/shoppers";
import { addVersion, type Fields, latestVersion } from "./client.ts";
import { consentFields, heldIn, withAgreements, withoutConsent } from "./consent-fields.ts";
import { isSubscribed, stampsOf, type Turn } from "./records.ts";
import { retire } from "./retire.ts";
import { NO_EMAIL, written } from "./write-order.ts";

/** Writes one whole version from what is known now, and from what the record's latest version holds. */
export async function writeCustomer(turn: Turn, message: Routed<ValidatedProfile>): Promise<Outcome> {
  const { context, destination, record, store } = turn;
  const { head, entity } = message;
  const update = await profileUpdate(context, message, { ...record, stamps: stampsOf(record) });
  if (update.isIdle) return update.unwritten;
  const { known, consent, due, withdrawalOnly } = update;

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
  if (!email) return withoutEmail(turn, head, update);

  const { before, retired } = await retire(turn, message, { former: known.formerEmails, email, kept });
  // A sign-up that has just come is the first thing under its URL. Where the store keeps consent, it is read anyway.
  const keepsConsent = update.hasNews || store.subscriptions.length > 0 || store.agreements.some(channelOf);
  const isJustIn = cameByWebhook(head) && context.clock.now() - Date.parse(head.receivedAt) < MINUTE;
  const isFirst = head.event === "customer.created" && isJustIn && !record.emailHash && !keepsConsent;
  const latest = isFirst ? {} : await latestVersion(turn.rowFor(email));
  const isNew = Object.keys(latest).length === 0;
  if (withdrawalOnly && isNew && !kept)
    return skip("no-profile", "the CDS has no record to take anything back from");

  const own: Fields = {
    ...kept,
    ...Object.fromEntries(Object.entries(known.customer).filter(([name]) => due.has(name))),
    ...consentFields(update.says, [isNew ? (kept ?? {}) : latest, ...before]),
    // The consent stands beside one number, which must be the one that gave it.
    ...(known.smsNumber && !withdrawalOnly && { phone: known.smsNumber }),
    deleted_at: consent.deletedAt,
  };
  const base = update.bringsFields
    ? known.customer
    : { id: head.entityId, email, phone: entity.customer.phone };
  const fields = { ...base, ...before[0], ...latest, ...own };
  const isReachable = !consent.deletedAt && known.customer.email !== null && stated;
  const version = withAgreements(
    isReachable ? fields : withoutConsent(fields),
    entity.agreements,
    consent,
    withdrawalOnly ? latest.agreements : undefined,
  );

  const writes =
    update.insists || (due.size > 0 ? !isSame(version, latest) : !hasSameConsent(version, latest));
  const emailHash = turn.hashOf(email);
  if (writes) {
    // What the CDS has told us is not kept, or an erased person's name would come back with their next opt-out.
    await profiles.put(profileKey, { ...own, email });
    await turn.save({ ...update.before, consent, stamps: stampsOf(record), retired });
    await addVersion(turn.rowFor(email), version);
  }
  const subscribed = CHANNELS.some((channel) => heldIn(version, channel)?.accepted);
  await turn.save({ ...update.after, consent, retired, emailHash, subscribed });
  return writes ? written(turn, emailHash) : update.unwritten;
}

function isSame(version: Fields, latest: Fields): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(version)), latest);
}

function hasSameConsent(version: Fields, latest: Fields): boolean {
  return (
    version.deleted_at === latest.deleted_at &&
    CHANNELS.every((channel) => isDeepStrictEqual(heldIn(version, channel), heldIn(latest, channel)))
  );
}

/** A withdrawal that cannot be filed is never skipped, unless the CDS is known to have nothing to take back. */
function withoutEmail(
  { record, delivery }: Turn,
  head: RoutedEnvelope,
  { known, hasNews }: ProfileUpdate,
): Outcome {
  const mayBeThere =
    head.event !== "customer.deleted" &&
    (record.emailHash !== undefined || known.customer.email === undefined);
  const takesBack = (head.withdrawal && hasNews) || known.customer.email === null;
  if (!takesBack || !(isSubscribed(record) || (head.withdrawal && mayBeThere)))
    return skip("no-email", NO_EMAIL);
  note({ withdrawal: true });
  // The sign-up with their address may be just behind it.
  return (!record.emailHash && delivery.attempts < 2 ? retry : fail)(
    "no-email",
    `${NO_EMAIL}, and none is known`,
  );
}
