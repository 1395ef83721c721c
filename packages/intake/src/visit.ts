import type { Envelope, Rejection, Store } from "@cartwire/contracts";
import type { Decoded } from "@cartwire/providers";
import type { Context } from "@cartwire/runtime";
import type { Request } from "express";

/** All of a request but its body. */
export type RequestHead = Pick<Request, "headers" | "url" | "params">;

/** Gives undefined for a request that is not this gateway's. */
export type Understand = (context: Context, request: RequestHead) => Visit | undefined;

/** One request, as a gateway understands it. */
export interface Visit {
  provider: string;
  /** The store that it claims to be from. */
  store: Store | undefined;
  /** What is kept of it if it proves nothing. */
  claims: Pick<Rejection, "shop" | "topic" | "deliveryId">;
  /** The header that proves it, where the configuration names one beside the store. */
  credentialHeader?: string;
  verify(store: Store, body: Buffer): "verified" | "ping" | Rejection["reason"];
  read(store: Store, body: Buffer): Arrival;
  /** For the alert about an unexpected fault. */
  describe(body: Buffer): { title: string; subject: string };
}

export interface Arrival extends Pick<Envelope, "topic" | "event" | "hint" | "apiVersion" | "triggeredAt"> {
  deliveryId?: string;
  /** Stands for the topic and the body. */
  fingerprint: string;
  /** Only a refusal's `entityId` has to be exact. */
  decoded: Decoded;
}

const MAX_CLAIM_LENGTH = 300;

/** Outside text for an envelope. */
export function clip(text: string | string[] | undefined): string | undefined {
  return String(text ?? "").slice(0, MAX_CLAIM_LENGTH) || undefined;
}
