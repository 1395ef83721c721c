import {
  decodeRouted,
  Envelope,
  type Frame,
  Order,
  ownFrame,
  type Routed,
  type RoutedEnvelope,
  stagedOrdersStream,
  Tracking,
} from "@cartwire/contracts";
import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { type Broker, readStream } from "@cartwire/runtime";
import { z } from "zod";

/** Enough to choose among versions without decoding them. The body is a message of the queue. */
export const StagedHead = Tracking.extend({
  entityId: z.string(),
  receivedAt: z.string(),
  createdAt: z.string(),
  version: z.string(),
  force: Envelope.shape.force,
  /** The body has been checked and is in canonical form, so a file need not do that again. */
  isCanonical: z.boolean().optional(),
});
export type StagedHead = z.infer<typeof StagedHead>;

export interface Staged extends Frame<StagedHead> {
  seq: number;
  /** False for an order that arrived after the cutoff, but was staged before the window closed. */
  inWindow: boolean;
}

export function stagedOrder({ head, body }: Frame<StagedHead>): Routed<Order> {
  if (!head.isCanonical) return decodeRouted(Order, body);
  const routed = ownFrame<RoutedEnvelope>(body);
  return { head: routed.head, entity: JSON.parse(routed.body.toString()) };
}

export async function* readStaged(
  broker: Broker,
  destination: string,
  store: string,
  { to, throughSeq }: ClosedWindow,
): AsyncGenerator<Staged> {
  const { name, prefix } = stagedOrdersStream(destination);
  for await (const { seq, data } of readStream(broker, name, { subject: `${prefix}.${store}`, throughSeq })) {
    const { head, body } = ownFrame<StagedHead>(data);
    yield { head, body, seq, inWindow: head.receivedAt < to };
  }
}
