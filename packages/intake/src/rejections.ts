import { randomUUID } from "node:crypto";
import { encodeFrame, isoTime, MEBIBYTE, REJECTED, type Rejection } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import pLimit from "p-limit";
import type { RequestHead, Visit } from "./visit.ts";

/** Of a request that names no configured store. */
export const KEPT_BYTES = 64 * 1024;
export const SEALED_AS = "rejected request";

const MAX_WRITES_AT_ONCE = 8;
const MAX_WAITING = { requests: 1000, bytes: 32 * MEBIBYTE };

export type KeepRejection = (
  reason: Rejection["reason"],
  visit: Visit,
  request: RequestHead,
  body: { bytes: Buffer; size: number },
) => void;

/**
 * Strangers get a fixed share of the disk and of its writes, and beyond that are only counted. A known store's request
 * may be genuine, so it is kept whole, and may wait for its write.
 */
export function rejectionKeeper({ broker, clock, keys, scope }: Context): KeepRejection {
  const writes = pLimit(MAX_WRITES_AT_ONCE);
  const held = { requests: 0, bytes: 0 };
  return (reason, { claims, store }, { headers, url, params }, { bytes, size }) => {
    if (
      held.requests >= (store ? MAX_WAITING.requests : MAX_WRITES_AT_ONCE) ||
      held.bytes >= MAX_WAITING.bytes
    )
      return;
    const isWhole = bytes.length === size && reason !== "too-large";
    const head: Rejection = {
      ...claims,
      reason,
      store: store?.id,
      bytes: size,
      receivedAt: isoTime(clock.now()),
      request: isWhole ? keys.seal(JSON.stringify({ headers, url, params }), SEALED_AS) : undefined,
    };
    const frame = encodeFrame(head, isWhole ? bytes : bytes.subarray(0, KEPT_BYTES));
    held.requests += 1;
    held.bytes += frame.length;
    scope.spawn(() =>
      writes(() => broker.publish(REJECTED, reason, frame, { id: randomUUID() })).finally(() => {
        held.requests -= 1;
        held.bytes -= frame.length;
      }),
    );
  };
}
