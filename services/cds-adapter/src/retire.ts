import { CHANNELS, type Routed, type ValidatedProfile } from "@cartwire/contracts";
import { writeDeadLetter } from "@cartwire/runtime";
import { addVersion, type Fields, latestVersion } from "./client.ts";
import { heldIn, withAgreements, withoutConsent } from "./consent-fields.ts";
import type { Turn } from "./records.ts";

/**
 * A new email starts a second record, and no later opt-out would reach the first. So that one gets a last version
 * without consent. Gives what it held before. `ours` is what we last wrote there, for a CDS that shows none.
 */
export async function retire(
  turn: Turn,
  { entity }: Routed<ValidatedProfile>,
  email: string,
  ours: Fields,
): Promise<Fields> {
  const row = turn.rowFor(email);
  const found = await latestVersion(row, turn.delivery);
  const latest = Object.keys(found).length > 0 ? found : ours;
  if (CHANNELS.some((channel) => heldIn(latest, channel)?.accepted))
    await addVersion(
      row,
      withAgreements(withoutConsent(latest), entity.agreements, entity.consent, latest.agreements),
      turn.delivery,
    );
  return latest;
}

/** The old address has aged out, as all personal data does, and the CDS cannot be searched without it. */
export function reportLostAddress(
  { context, destination, delivery, rowFor }: Turn,
  { head }: Routed<ValidatedProfile>,
): Promise<void> {
  const detail = `the customer has a new email, and the record of ${rowFor("").origin} under the old one is still subscribed`;
  const failure = {
    ...head,
    queue: destination.id,
    reason: "old-address-unknown",
    detail,
    attempts: 1,
    withdrawal: true,
  };
  return writeDeadLetter(context, failure, delivery.data, `${delivery.id}:old-address`);
}
