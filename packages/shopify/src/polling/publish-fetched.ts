import { randomUUID } from "node:crypto";
import { digestOf, type Envelope, eventIdOf, identityOf, isoTime, type Store } from "@cartwire/contracts";
import { eventForTopic } from "@cartwire/providers";
import { type Context, storeInInbox, traceParent } from "@cartwire/runtime";
import { isErased } from "@cartwire/shoppers";
import type { Payload } from "../admin/api.ts";

/** Puts a resource that was read from the API into the inbox, as if a webhook of `topic` had brought it. False if its person has been erased. */
export async function publishFetched(
  context: Context,
  store: Store,
  payload: Payload,
  given: Pick<Envelope, "topic" | "origin"> & Partial<Envelope>,
): Promise<boolean> {
  const { broker, clock } = context;
  const event = given.event ?? eventForTopic(given.topic);
  if (!event) throw new Error(`the topic ${given.topic} is not handled`);
  const body = JSON.stringify(payload);
  const fingerprint = digestOf(given.origin, given.topic, body);
  const envelope = {
    schemaVersion: 1 as const,
    eventId: eventIdOf(store.id, fingerprint),
    correlationId: randomUUID(),
    store: store.id,
    provider: store.provider,
    deliveryId: fingerprint,
    receivedAt: isoTime(clock.now()),
    ...given,
    ...traceParent(),
    apiVersion: store.provider === "shopify" ? store.admin?.apiVersion : undefined,
    event,
  };
  if (await isErased(context, store.id, identityOf(event, payload), envelope)) return false;
  await storeInInbox(broker, envelope, body, fingerprint);
  return true;
}
