import { CHANNELS, type Routed } from "@cartwire/contracts";
import type { ValidatedProfile } from "@cartwire/contracts/profiles";
import { reportLostAddress } from "@cartwire/shoppers";
import { addVersion, type Fields, latestVersion } from "./client.ts";
import { heldIn, withAgreements, withoutConsent } from "./consent-fields.ts";
import { isSubscribed, type Turn } from "./records.ts";

const MAX_RETIRED = 10;

interface Move {
  /** The customer's addresses before `email`, newest last. */
  former: string[];
  email: string;
  /** What we last wrote, for a CDS that does not show it. */
  kept: Fields | undefined;
}

/**
 * A new email starts a second record, and no later opt-out would reach the first. So that one gets a last version
 * without consent. Gives what the old records held, newest first, since that moves with the customer.
 */
export async function retire(
  turn: Turn,
  { head, entity }: Routed<ValidatedProfile>,
  { former, email, kept }: Move,
): Promise<{ before: Fields[]; retired: string[] }> {
  const { record, hashOf, delivery } = turn;
  // A replay looks again, for a CDS that has been restored from a backup.
  const looked = new Set([hashOf(email), ...(head.origin === "replay" ? [] : (record.retired ?? []))]);
  const before: Fields[] = [];
  for (const address of [kept?.email, ...former.toReversed()]) {
    if (typeof address !== "string" || looked.has(hashOf(address))) continue;
    looked.add(hashOf(address));
    const found = await latestVersion(turn.rowFor(address));
    const latest = Object.keys(found).length === 0 && kept && address === kept.email ? kept : found;
    before.push(latest);
    if (!CHANNELS.some((channel) => heldIn(latest, channel)?.accepted)) continue;
    const last = withAgreements(withoutConsent(latest), entity.agreements, entity.consent, latest.agreements);
    await addVersion(turn.rowFor(address), last);
  }

  const retired = new Set([...(record.retired ?? []), ...looked]);
  if (record.emailHash && !retired.has(record.emailHash) && isSubscribed(record)) {
    await reportLostAddress(turn.context, head, delivery, `the record of ${turn.rowFor(email).origin}`);
    retired.add(record.emailHash);
  }
  retired.delete(hashOf(email));
  return { before, retired: [...retired].slice(-MAX_RETIRED) };
}
