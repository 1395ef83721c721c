import {
  type BucketSpec,
  CHANNELS,
  Consent,
  consentStamp,
  digestOf,
  ledgerLimits,
  Progress,
  type RoutedEnvelope,
  type Store,
} from "@cartwire/contracts";
import type { Cds } from "@cartwire/contracts/profiles";
import { type Context, type Delivery, inTurn, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";
import type { Row } from "./client.ts";

export const CdsRecord = Progress.extend({
  consent: Consent.optional(),
  /** By channel, the stamp of the consent that the CDS has confirmed. */
  stamps: z.record(z.string(), z.string()).optional(),
  /** Format 1 has both channels' stamps in this one text. */
  consentSent: z.string().optional(),
  /** Whether the last version has an opt-in, from whichever source. */
  subscribed: z.boolean().optional(),
  /** A keyed hash of the email under which the last version was written. */
  emailHash: z.string().optional(),
  /** The same of each address whose record has had its last version. */
  retired: z.array(z.string()).optional(),
});
export type CdsRecord = z.infer<typeof CdsRecord>;

export function stampsOf({ stamps, consent, consentSent = "" }: CdsRecord): Record<string, string> {
  const own = CHANNELS.map((channel) => [channel, consent ? consentStamp(consent, channel) : ""]);
  return stamps ?? Object.fromEntries(own.filter(([, stamp]) => stamp && consentSent.includes(stamp)));
}

export function isSubscribed({ subscribed, consentSent }: CdsRecord): boolean {
  return subscribed ?? consentSent?.includes("true") ?? false;
}

export const CDS_RECORDS: BucketSpec<CdsRecord> = {
  name: "cds_records",
  description: "The version and consent of each customer and order as the CDS has them.",
  value: CdsRecord,
  limits: ledgerLimits,
};

/** One entity's turn at the CDS. */
export interface Turn {
  context: Context;
  destination: Cds;
  delivery: Delivery;
  store: Store;
  record: CdsRecord;
  save(changes: CdsRecord): Promise<unknown>;
  rowFor(email: string): Row;
  hashOf(email: string): string;
}

type Kind = "customers" | "orders";

function accountSourceOf(store: Store, kind: Kind): string {
  return kind === "orders" ? store.txnSourceCode : store.customerAccountSource;
}

/** Account sources with the same server and token are sick together, and go by the name of the first. */
export function credentialOf(
  { accountSources }: Cds,
  store: Store | undefined,
  kind: Kind,
): string | undefined {
  const own = store && accountSources.find((one) => one.accountSource === accountSourceOf(store, kind));
  return (
    own && accountSources.find(({ url, token }) => url === own.url && token === own.token)?.accountSource
  );
}

/** The CDS shows the version that was written last, so an entity's events take turns among all replicas. */
export async function takeTurn(
  { context, destination, delivery }: Pick<Turn, "context" | "destination" | "delivery">,
  head: RoutedEnvelope,
  kind: Kind,
  write: (turn: Turn) => Promise<Outcome>,
): Promise<Outcome> {
  const store = await context.config.requireStore(head.store);
  const accountSource = accountSourceOf(store, kind);
  const source = destination.accountSources.find((one) => one.accountSource === accountSource);
  if (!source)
    return skip("no-configuration", `the account source ${accountSource} is not in accountSources`);

  const key = digestOf(destination.id, store.id, kind, head.entityId);
  const records = await context.broker.bucket(CDS_RECORDS);
  const origin = `https://${store.domain}/${kind}/${encodeURIComponent(head.entityId)}`;
  return inTurn(context, `cds.${key}`, delivery, async (signal) =>
    write({
      context,
      destination,
      delivery,
      store,
      record: (await records.get(key))?.value ?? {},
      save: (changes) => records.update(key, (now) => ({ ...now, ...changes })),
      rowFor: (email) => ({ destination, source, email, origin, correlationId: head.correlationId, signal }),
      hashOf: (email) => context.keys.hash(email.toLowerCase()),
    }),
  );
}
