import {
  DAY,
  decodeFrame,
  Envelope,
  entityVersion,
  type Frame,
  INBOX,
  isoTime,
  MINUTE,
  type Order,
  type Store,
} from "@cartwire/contracts";
import { decodeEvent } from "@cartwire/providers";
import { type Context, readStream } from "@cartwire/runtime";
import type { Newest } from "./story.ts";

/** A gateway's clock and that of NATS may differ by this much. */
const CLOCK_MARGIN_MS = 10 * MINUTE;

export interface Found extends Frame<Envelope> {
  order: Order;
}

/**
 * The newest version that the shop has sent, unless it has aged out or been erased. With no record of which that
 * is, as for an order from before an upgrade, all the store's orders in the inbox are looked through.
 */
export async function findOrder(
  { broker, clock, settings }: Context,
  store: Store,
  id: string,
  newest: Newest | undefined,
): Promise<Found | undefined> {
  const since = newest && Date.parse(newest.receivedAt) - CLOCK_MARGIN_MS;
  if (since && clock.now() - since > (settings.CARTWIRE_RETENTION_DAYS + 1) * DAY) return undefined;
  const range = {
    subject: `${INBOX.prefix}.${store.id}.order.>`,
    fromTime: since ? isoTime(since) : undefined,
  };
  let best: (Found & { version: string }) | undefined;
  for await (const { data } of readStream(broker, INBOX.name, range)) {
    const { head, body } = decodeFrame(Envelope, data);
    if (head.restated || !body.includes(id)) continue;
    const decoded = decodeEvent(head, body, store.inbound);
    if (!decoded.ok || decoded.entity.id !== id) continue;
    const order = decoded.entity as Order;
    if (head.eventId === newest?.eventId) return { head, body, order };
    const version = entityVersion(order, head);
    if (!best || version > best.version) best = { head, body, order, version };
  }
  return newest ? undefined : best;
}
