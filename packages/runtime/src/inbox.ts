import { digestOf, type Envelope, type EventName, encodeFrame, INBOX } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";

/**
 * Resolves when the delivery is on disk. `fingerprint` stands for the body: with it, a sender that uses
 * one delivery id for two different bodies loses neither.
 */
export async function storeInInbox(
  broker: Broker,
  envelope: Envelope & { event: EventName },
  body: Uint8Array | string,
  fingerprint: string,
): Promise<void> {
  const id = digestOf(envelope.eventId, envelope.topic, fingerprint);
  await broker.publish(INBOX, `${envelope.store}.${envelope.event}`, encodeFrame(envelope, body), { id });
}
