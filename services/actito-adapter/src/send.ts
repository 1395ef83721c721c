import type { RoutedEnvelope, Store } from "@cartwire/contracts";
import type { MappingContext } from "@cartwire/mapping";
import { type Delivery, Interruption } from "@cartwire/runtime";
import type { ActitoClient } from "./client.ts";
import { declined } from "./other-subscriptions.ts";
import { type Change, KNOWN, type Known } from "./records.ts";
import { sendNow } from "./send-now.ts";
import { hasStaged, othersStaged, stage } from "./stage.ts";
import { BLANK } from "./subscription.ts";

/** One event on its way to Actito. */
export interface Sending {
  context: MappingContext;
  client: ActitoClient;
  store: Store;
  head: RoutedEnvelope;
  delivery: Delivery;
}

interface Keyed {
  key: string;
  known: Known;
}

/** Sends a change at once or stages it, and notes that. `own` is what it is about: the profile, or an order of it. */
export async function send(
  { context, client, head, delivery }: Sending,
  asked: Change,
  person: Keyed,
  own = person,
): Promise<"staged" | "written"> {
  const { destination } = client;
  const change = { ...asked, declined: declined(destination, person.known.others) };
  const bucket = await context.broker.bucket(KNOWN);
  if (
    destination.mode !== "realtime" ||
    head.origin === "backfill" ||
    (await hasStaged(context, destination, own.known))
  ) {
    const stagedSeq = await stage(context, destination, own.key, head, change, {
      ...delivery,
      id: `${delivery.id}:${own.key}`,
    });
    const subscribes = own === person && (change.consent?.accepted ?? (change.subscribed && !own.known.told));
    await bucket.update(own.key, (now) => ({
      ...now,
      stagedSeq,
      awaitsEcho: subscribes || now?.awaitsEcho,
      ...((subscribes || change.consent) && othersStaged(destination, now, change, stagedSeq)),
    }));
    return "staged";
  }

  const exists = person.known.exists === true;
  const profile = await sendNow(client, change, exists, delivery.signal).catch(async (error: unknown) => {
    // The profile may have been deleted in Actito, as it is when an erasure is passed on.
    const outcome = error instanceof Interruption ? error.outcome : undefined;
    const isRefused = outcome?.kind === "fail" || outcome?.reason === "http-404";
    if (!exists || !isRefused || change.records.length === 0) throw error;
    return sendNow(client, change, false, delivery.signal);
  });
  if (profile === "created" && !change.subscribed)
    await bucket.update(person.key, (now) => ({ ...now, exists: true, told: now?.told ?? BLANK }));
  else if (profile !== "missing" && !exists)
    await bucket.update(person.key, (now) => ({ ...now, exists: true }));
  return "written";
}
