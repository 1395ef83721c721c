import { decodeFrame, Envelope, type Frame, stagedOrdersStream, Tracking } from "@cartwire/contracts";
import type { ClosedWindow } from "@cartwire/contracts/order-file";
import { type Broker, readStream } from "@cartwire/runtime";
import { z } from "zod";

/** Enough to choose among versions without decoding them. The body is the message as the queue held it. */
export const StagedHead = Tracking.extend({
  entityId: z.string(),
  receivedAt: z.string(),
  createdAt: z.string(),
  version: z.string(),
  force: Envelope.shape.force,
});
export type StagedHead = z.infer<typeof StagedHead>;

export interface Staged extends Frame<StagedHead> {
  seq: number;
  /** False for an order that arrived after the cutoff, but was staged before the window closed. */
  inWindow: boolean;
}

export async function* readStaged(
  broker: Broker,
  destination: string,
  store: string,
  { to, throughSeq }: ClosedWindow,
): AsyncGenerator<Staged> {
  const { name, prefix } = stagedOrdersStream(destination);
  for await (const { seq, data } of readStream(broker, name, { subject: `${prefix}.${store}`, throughSeq })) {
    const frame = decodeFrame(StagedHead, data);
    yield { ...frame, seq, inWindow: frame.head.receivedAt < to };
  }
}
