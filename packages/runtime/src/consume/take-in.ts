import {
  type Envelope,
  encodeFrame,
  INBOX,
  isoTime,
  NO_STORE,
  OUTSIDE_EVENT,
  OUTSIDE_PROVIDER,
  storesOfSource,
} from "@cartwire/contracts";
import type { JsMsg } from "@nats-io/jetstream";
import type { Context } from "../context.ts";
import { bodyLimit } from "../inbox.ts";

/** What an outside publisher's message says of itself. */
export interface Outsider {
  topic: string;
  accountSource: string;
  correlationId?: string | null;
}

/** Throws for a message that the inbox could not take. */
export function checkOutsideSize({ broker }: Context, data: Uint8Array): void {
  if (data.length > bodyLimit(broker))
    throw new Error(`the message is larger than ${bodyLimit(broker)} bytes`);
}

/** Resolves when it is on disk in the inbox, from where the router sends it back to this queue. */
export async function takeIn(
  { broker, clock, config }: Context,
  queue: string,
  { message, id }: { message: JsMsg; id: string },
  { topic, accountSource, correlationId }: Outsider,
): Promise<void> {
  const [store, other] = storesOfSource(config.current, accountSource);
  const storedAt = message.info.timestampNanos / 1e6;
  const envelope: Envelope = {
    schemaVersion: 1,
    eventId: id,
    correlationId: correlationId || id,
    store: store && !other ? store.id : NO_STORE,
    provider: OUTSIDE_PROVIDER,
    origin: "outside",
    event: OUTSIDE_EVENT,
    topic,
    to: queue,
    receivedAt: isoTime(storedAt + clock.now() - Date.now()),
    // It sorts messages as they were published.
    deliveryId: [Math.floor(storedAt), message.seq]
      .map((part) => part.toString(36).padStart(9, "0"))
      .join("-"),
  };
  // Never under a store's subject, where it would pass for a sign of life from the shop.
  await broker.publish(INBOX, `${NO_STORE}.${OUTSIDE_EVENT}`, encodeFrame(envelope, message.data), { id });
}
