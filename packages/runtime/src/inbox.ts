import {
  digestOf,
  type Envelope,
  type EventName,
  encodeFrame,
  INBOX,
  type InboxEntry,
} from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";

/** What an envelope, a dead letter's head and NATS headers may add to a body. */
const OVERHEAD_BYTES = 16 * 1024;

export function bodyLimit({ settings, maxPayload }: Broker): number {
  return Math.min(settings.CARTWIRE_MAX_BODY_BYTES, maxPayload - OVERHEAD_BYTES);
}

type Delivered = [envelope: Envelope & { event: EventName }, body: Uint8Array | string, fingerprint: string];

/** `fingerprint` stands for the body: with it, a sender that uses one delivery id for two different bodies loses neither. */
export function inboxEntry(...[envelope, body, fingerprint]: Delivered): InboxEntry {
  return {
    subject: `${envelope.store}.${envelope.event}`,
    id: digestOf(envelope.eventId, envelope.topic, fingerprint),
    data: encodeFrame(envelope, body),
  };
}

export async function appendToInbox(broker: Broker, { subject, id, data }: InboxEntry): Promise<void> {
  await broker.publish(INBOX, subject, data, { id });
}

/** Resolves when the delivery is on disk. */
export function storeInInbox(broker: Broker, ...delivered: Delivered): Promise<void> {
  return appendToInbox(broker, inboxEntry(...delivered));
}
