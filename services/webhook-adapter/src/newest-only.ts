import {
  type BucketSpec,
  digestOf,
  familyOf,
  ledgerLimits,
  type RoutedEnvelope,
  SECOND,
  sameContent,
} from "@cartwire/contracts";
import { type Context, type Outcome, skip, wait } from "@cartwire/runtime";
import { z } from "zod";

const Sent = z.object({
  version: z.string(),
  /** The events that have carried this content. A receiver wants `order.paid` even after an equal `order.updated`. */
  events: z.array(z.string()),
  /** The record is also the entity's lease, which saves two synced writes. */
  busyUntil: z.number(),
});
type Sent = z.infer<typeof Sent>;

export const SENT: BucketSpec<Sent> = {
  name: "sent_webhooks",
  description: "The newest version of each entity that a webhook destination may have.",
  value: Sent,
  limits: ledgerLimits,
};

/** What versions are compared within. A consent event is no whole customer, and a raw event has no versions. */
export function lineageOf({ destination, store, event, topic, entityId, eventId }: RoutedEnvelope): string {
  if (event === "raw.received") return digestOf(destination, store, eventId);
  return digestOf(
    destination,
    store,
    event === "customer.consent_updated" ? topic : familyOf(event),
    entityId,
  );
}

/** The same for a repeat, a replay and a reconciled copy; new for a forced replay, which the receiver should not drop. */
export function webhookIdOf(head: RoutedEnvelope): string {
  return `msg_${digestOf(lineageOf(head), head.event, head.version?.slice(-16) ?? "", head.force?.run ?? "")}`;
}

export interface Claim {
  key: string;
  version: string;
  event: string;
  force: boolean;
  /** The longest that sending can take. */
  timeoutSeconds: number;
}

export function claimOf(head: RoutedEnvelope, timeoutSeconds: number): Claim {
  return {
    key: lineageOf(head),
    version: head.version ?? "",
    event: head.event,
    force: Boolean(head.force),
    timeoutSeconds,
  };
}

/** Sends an entity's versions one at a time, none after a newer one, and none twice unless an answer was lost. */
export async function newestOnly(
  context: Context,
  { key, version, event, force, timeoutSeconds }: Claim,
  send: () => Promise<Outcome>,
): Promise<Outcome> {
  const bucket = await context.broker.bucket(SENT);
  const busyUntil = Date.now() + timeoutSeconds * SECOND + context.settings.CARTWIRE_LEASE_MS;
  const isBusy = wait("not-its-turn", "another event of the same entity is being sent", 100);

  let claim: Sent = { version, events: [], busyUntil };
  let revision = await bucket.swap(key, claim, 0);
  if (revision === undefined) {
    const stored = await bucket.get(key);
    if (!stored) return isBusy;
    const known = stored.value;
    const isSame = sameContent(known.version, version);
    if (!isSame && version < known.version) return skip("superseded");
    if (isSame && known.events.includes(event) && !force) return skip("already-delivered");
    if (known.busyUntil > Date.now()) return isBusy;
    claim = {
      version: version > known.version ? version : known.version,
      events: isSame ? known.events : [],
      busyUntil,
    };
    revision = await bucket.swap(key, claim, stored.revision);
    if (revision === undefined) return isBusy;
  }

  let { events } = claim;
  try {
    const outcome = await send();
    if (outcome.kind === "done" || outcome.wouldSend) events = [...new Set([...events, event])];
    return outcome;
  } finally {
    // The claim holds the version already, and runs out by itself. Failing here would send the event again.
    await bucket
      .swap(key, { ...claim, events, busyUntil: 0 }, revision)
      .catch((error: unknown) => context.log.warn({ error }, "the end of a webhook's call was not recorded"));
  }
}
