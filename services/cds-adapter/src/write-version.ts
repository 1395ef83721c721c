import {
  CDS_PROFILES,
  type Cds,
  CHANNELS,
  consentStamp,
  digestOf,
  isDue,
  joinConsent,
  noteVersion,
  whyNotDue,
} from "@cartwire/contracts";
import { type Context, type Delivery, done, inTurn, type Outcome, skip } from "@cartwire/runtime";
import { addVersion, latestVersion } from "./client.ts";
import { CDS_RECORDS } from "./records.ts";
import { consentFields, type Update } from "./update.ts";

/** The CDS shows the version that was written last, so none may follow a newer one, and each must be whole. */
export async function writeVersion(
  context: Context,
  destination: Cds,
  update: Update,
  delivery: Delivery,
): Promise<Outcome> {
  const { head, kind, version } = update;
  const store = await context.config.requireStore(head.store);
  const accountSource = kind === "orders" ? store.txnSourceCode : store.customerAccountSource;
  const source = destination.accountSources.find((candidate) => candidate.accountSource === accountSource);
  if (!source)
    return skip("no-configuration", `the account source ${accountSource} is not in accountSources`);

  const key = digestOf(destination.id, store.id, kind, head.entityId);
  const records = await context.broker.bucket(CDS_RECORDS);
  const profiles = kind === "customers" ? await context.broker.bucket(CDS_PROFILES) : undefined;

  return inTurn(context, `cds.${key}`, delivery, async (signal) => {
    const record = await records.update(key, (before = {}) => ({
      ...before,
      newest: version ? noteVersion(before.newest, version) : before.newest,
      consent: update.consent && joinConsent(before.consent, update.consent),
    }));
    const { newest, consent } = record;
    const stamp = consent
      ? CHANNELS.map((channel) => consentStamp(consent, channel))
          .join(" ")
          .trim()
      : "";
    const due = isDue(newest, version, head);
    if (!due && stamp === (record.consentSent ?? "")) return skip(whyNotDue(newest, version));

    const profileKey = `${store.id}.${digestOf(head.entityId)}.${destination.id}`;
    const kept = (await profiles?.get(profileKey))?.value;
    let fields = due ? { ...kept, ...update.fields } : { ...update.fields, ...kept };
    const email = fields.email || fields.contact_email || kept?.email;
    if (typeof email !== "string" || email === "")
      return skip("no-email", "the CDS files every record under an email");

    const origin = `https://${store.domain}/${kind}/${encodeURIComponent(head.entityId)}`;
    const row = { destination, source, email, origin, correlationId: head.correlationId, signal };
    if (profiles && !kept && record.emailHash) {
      // Our copy has aged out, and the CDS has the rest.
      const latest = await latestVersion(row, delivery);
      fields = due ? { ...latest, ...fields } : { ...fields, ...latest };
    }

    await profiles?.put(profileKey, { ...fields, email });
    await addVersion(row, { ...fields, ...consentFields(consent, update.agreements) }, delivery);
    const emailHash = context.keys.hash(email.toLowerCase());
    await records.update(key, (now = record) => ({
      ...now,
      newest: now.newest && { ...now.newest, sent: now.newest.sent || now.newest.version === version },
      consentSent: stamp,
      emailHash,
    }));

    const forked = record.emailHash !== undefined && record.emailHash !== emailHash;
    return forked
      ? done("email-changed", "the CDS now has two records for it, one under each email")
      : done("written");
  });
}
