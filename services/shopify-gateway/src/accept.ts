import {
  digestOf,
  type Envelope,
  encodeFrame,
  eventIdOf,
  isoTime,
  MARKS,
  ROUTER_QUEUE,
  type Store,
  triggerTime,
} from "@cartwire/contracts";
import { type Context, StorageError, storeInInbox, traceParent, writeDeadLetter } from "@cartwire/runtime";
import { checkWebhook, type Decoded, decodeWebhook, eventForTopic, kindOf } from "@cartwire/shopify";
import type { Answer } from "./answer.ts";
import type { Claims } from "./read-headers.ts";

/** Takes a webhook whose signature is good. It ends on disk, in the inbox or as a dead letter, or this throws. */
export async function accept(context: Context, store: Store, claims: Claims, body: Buffer): Promise<Answer> {
  const fingerprint = digestOf(claims.topic, claims.signature);
  const deliveryId = claims.deliveryId ?? fingerprint;
  const event = eventForTopic(claims.topic);
  const hint = store.admin?.fetchBeforeProcess === true && kindOf(event) !== undefined;
  const envelope: Envelope = {
    schemaVersion: 1,
    eventId: eventIdOf(store.id, deliveryId),
    correlationId: claims.correlationId,
    store: store.id,
    provider: "shopify",
    topic: claims.topic,
    event,
    hint: hint || undefined,
    origin: "webhook",
    deliveryId,
    apiVersion: claims.apiVersion,
    receivedAt: isoTime(context.clock.now()),
    triggeredAt: triggerTime(claims.triggeredAt),
    ...traceParent(),
  };

  const decoded = checkWebhook(claims.topic, body, hint);
  if (!decoded.ok) return refuse(context, envelope, body, decoded, fingerprint);
  await storeInInbox(context.broker, { ...envelope, event: decoded.event }, body, fingerprint);
  return { result: "stored", eventId: envelope.eventId };
}

/** The dead letter belongs to the router, so a retry after an upgrade decodes it like any inbox event. */
async function refuse(
  context: Context,
  envelope: Envelope,
  body: Buffer,
  { reason, detail }: Decoded & { ok: false },
  fingerprint: string,
): Promise<Answer> {
  const { eventId } = envelope;
  const id = digestOf(eventId, fingerprint);
  const marks = await context.broker.bucket(MARKS).catch(cannotStore);
  if (await marks.get(`refused.${id}`).catch(cannotStore)) return { result: "already-kept", detail, eventId };

  const failure = {
    ...envelope,
    entityId: entityIdOf(envelope.topic, body),
    queue: ROUTER_QUEUE,
    reason,
    detail,
    attempts: 1,
  };
  await writeDeadLetter(context, failure, encodeFrame(envelope, body), id);
  await marks.put(`refused.${id}`, true).catch(cannotStore);
  return { result: reason, detail, eventId };
}

function cannotStore(cause: unknown): never {
  throw new StorageError("could not reach the record of refused webhooks", { cause });
}

/** With every digit, for a dead letter or an alert. */
export function entityIdOf(topic: string, body: Buffer): string | undefined {
  const decoded = decodeWebhook(topic, body);
  return decoded.ok ? decoded.entity.id : decoded.entityId;
}
