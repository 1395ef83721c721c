import {
  digestOf,
  type Envelope,
  type EventName,
  encodeFrame,
  eventIdOf,
  isoTime,
  MARKS,
  ROUTER_QUEUE,
  type Store,
  triggerTime,
  type WebhookEnvelope,
} from "@cartwire/contracts";
import type { Decoded } from "@cartwire/providers";
import { type Context, inboxEntry, StorageError, traceParent, writeDeadLetter } from "@cartwire/runtime";
import type { Answer } from "./answer.ts";
import type { InboxWriter } from "./inbox-writer.ts";
import type { Arrival } from "./visit.ts";

/** Takes a webhook whose signature is good. It ends on disk, for the inbox or as a dead letter, or this throws. */
export async function accept(
  context: Context,
  inbox: InboxWriter,
  store: Store,
  arrival: Arrival,
  { provider, correlationId, headers }: Pick<WebhookEnvelope, "provider" | "correlationId" | "headers">,
  body: Buffer,
): Promise<Answer> {
  const { decoded, fingerprint, deliveryId = fingerprint } = arrival;
  // Field by field, because rest and spread cost every webhook several per cent.
  const envelope: WebhookEnvelope = {
    schemaVersion: 1,
    eventId: eventIdOf(store.id, deliveryId),
    store: store.id,
    origin: "webhook",
    provider,
    correlationId,
    topic: arrival.topic,
    event: decoded.ok ? decoded.event : arrival.event,
    hint: arrival.hint,
    apiVersion: arrival.apiVersion,
    deliveryId,
    receivedAt: isoTime(context.clock.now()),
    triggeredAt: triggerTime(arrival.triggeredAt),
    headers,
    ...traceParent(),
  };

  if (!decoded.ok) return refuse(context, envelope, body, decoded, fingerprint);
  await inbox.write(store.id, inboxEntry(envelope as Envelope & { event: EventName }, body, fingerprint));
  return { result: "stored", eventId: envelope.eventId };
}

/** The dead letter belongs to the router, so a retry after an upgrade decodes it like any inbox event. */
async function refuse(
  context: Context,
  envelope: Envelope,
  body: Buffer,
  { reason, detail, entityId }: Decoded & { ok: false },
  fingerprint: string,
): Promise<Answer> {
  const { eventId } = envelope;
  const id = digestOf(eventId, fingerprint);
  const marks = await context.broker.bucket(MARKS).catch(cannotStore);
  if (await marks.get(`refused.${id}`).catch(cannotStore)) return { result: "already-kept", detail, eventId };

  const failure = { ...envelope, entityId, queue: ROUTER_QUEUE, reason, detail, attempts: 1 };
  await writeDeadLetter(context, failure, encodeFrame(envelope, body), id);
  await marks.put(`refused.${id}`, true).catch(cannotStore);
  return { result: reason, detail, eventId };
}

function cannotStore(cause: unknown): never {
  throw new StorageError("could not reach the record of refused webhooks", { cause });
}
