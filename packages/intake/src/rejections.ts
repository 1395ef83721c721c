import { randomUUID } from "node:crypto";
import { encodeFrame, isoTime, REJECTED, type Rejection } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import type { Visit } from "./visit.ts";

export const KEPT_BYTES = 64 * 1024;
const MAX_WRITES_AT_ONCE = 8;

export type KeepRejection = (
  reason: Rejection["reason"],
  claims: Visit["claims"],
  body: { bytes: Buffer; size: number },
) => void;

/** Strangers get a fixed share of the disk and of its writes. Beyond that they are only counted. */
export function rejectionKeeper({ broker, clock, scope }: Context): KeepRejection {
  let writing = 0;
  return (reason, { shop, topic, deliveryId }, { bytes, size }) => {
    if (writing >= MAX_WRITES_AT_ONCE) return;
    writing += 1;
    const head: Rejection = {
      reason,
      shop,
      topic,
      deliveryId,
      bytes: size,
      receivedAt: isoTime(clock.now()),
    };
    const frame = encodeFrame(head, bytes.subarray(0, KEPT_BYTES));
    scope.spawn(() =>
      broker.publish(REJECTED, reason, frame, { id: randomUUID() }).finally(() => {
        writing -= 1;
      }),
    );
  };
}
