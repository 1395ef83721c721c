import {
  DEAD_LETTERS,
  decodeFrame,
  Envelope,
  type Frame,
  type Identity,
  INBOX,
  identityOf,
  OUTSIDE_EVENT,
  ROUTER_QUEUE,
  RoutedEnvelope,
  Tracking,
} from "@cartwire/contracts";
import { identityIn } from "@cartwire/providers";
import type { StoredMessage } from "@cartwire/runtime";
import { z } from "zod";
import type { Original } from "../events/original.ts";

/** The streams whose messages hold payloads. The privacy queue holds only the request, and lets go of it itself. */
export const HOLDS_PAYLOADS =
  /^(INBOX|DEAD_LETTERS|REJECTED|REPLIES|SHADOW|CALLS|TENANT_LOG|STAGED_.*|QUEUE_(?!privacy$|notifier$).*)$/;

const AnyHead = Tracking.partial().extend({
  shop: z.string().optional(),
  destination: z.string().optional(),
  for: z.string().optional(),
});
export type AnyHead = z.infer<typeof AnyHead>;

const AnyEnvelope = Envelope.extend(
  RoutedEnvelope.pick({ destination: true, transformed: true, original: true }).partial().shape,
);

/** A message of one of those streams. */
export interface Payload {
  stream: string;
  seq: number;
  subject: string;
  data: Buffer;
  head: AnyHead;
  /** The shop's event in it, if its body shows whose that is. */
  event?: Original;
  /** It is the delivery as it came, and no copy for a destination. */
  isOriginal: boolean;
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function identityInCopy({ head, body }: Frame<z.infer<typeof AnyEnvelope>>): Identity | undefined {
  if (head.transformed || head.derived) return undefined;
  if (!head.destination || head.original || head.event === "raw.received" || head.event === OUTSIDE_EVENT)
    return identityIn(head, body);
  const identity = identityOf(head.event, JSON.parse(body.toString()), head.topic);
  if (identity.id !== head.entityId) return undefined;
  const hasOwnAddress = head.provider === "shopify" || identity.kind === "customer";
  return hasOwnAddress ? identity : { ...identity, customerEmail: undefined };
}

/** A reply, a rejected request or a tenant's event is anybody's text, and says nothing about who is who. */
function eventIn(stream: string, data: Buffer): Original | undefined {
  const isWrapped = stream === DEAD_LETTERS.name || stream.startsWith("STAGED_");
  if (!isWrapped && stream !== INBOX.name && !stream.startsWith("QUEUE_")) return undefined;
  const frame = decodeFrame(AnyEnvelope, isWrapped ? decodeFrame(z.unknown(), data).body : data);
  const identity = identityInCopy(frame);
  return identity && { ...frame, identity };
}

export function headOf(data: Uint8Array): AnyHead {
  return unlessUnreadable(() => decodeFrame(AnyHead, data).head) ?? {};
}

export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function readPayload(stream: string, { seq, subject, data: bytes }: StoredMessage): Payload {
  const data = bufferOf(bytes);
  const isOriginal = stream === INBOX.name || subject === `${DEAD_LETTERS.prefix}.${ROUTER_QUEUE}`;
  const event = unlessUnreadable(() => eventIn(stream, data));
  return { stream, seq, subject, data, head: headOf(data), event, isOriginal };
}
