import type { IncomingHttpHeaders } from "node:http";
import type { EventName, Inbound, Rejection } from "@cartwire/contracts";
import type { Mapping } from "./decoded.ts";
import type { Fields } from "./fields.ts";

export interface Received {
  headers: IncomingHttpHeaders;
  query: URLSearchParams;
  body: Buffer;
}

export interface Trust {
  /** Any of them will do, so that a secret can be rotated. */
  secrets: string[];
  settings: Inbound;
  now: number;
}

export type Verdict = "verified" | Exclude<Rejection["reason"], "unknown-shop" | "too-large">;

export interface Delivery {
  /** The provider's own name for the event. */
  topic?: string;
  /** The same for every repeat. Left out if the provider has none that can be trusted; the body's hash then serves. */
  id?: string;
  triggeredAt?: string;
}

export interface Sending {
  body: Buffer;
  topic?: string;
  id: string;
  /** In seconds. */
  timestamp: string;
  secret: string;
  settings: Inbound;
}

/** An entity in Shopify's shape. The schema of the event's family checks it afterwards. */
export type Mapped = [event: EventName, entity: object, more?: Pick<Mapping, "isPurchase">];

export interface Provider {
  /** The `inbound` keys that it reads, with their defaults. */
  settings: Inbound;
  /** Its ways of `auth`, if it has several. */
  auths?: Inbound["auth"][];
  /** Whether its secrets are base64 after `whsec_`. */
  encodedSecrets?: boolean;
  /** Whether the router follows each of its orders, because it sends amendments or names an order new more than once. */
  tellsInPieces?: boolean;
  /** An unsigned request that only wants a 200. Nothing is kept of it. */
  isPing?(request: Received): boolean;
  verify(request: Received, trust: Trust): Verdict;
  /** The headers with which it would send this, for `cartwire send`. */
  sign(sending: Sending): Record<string, string>;
  identify(request: Received, payload: Fields, settings: Inbound): Delivery;
  /** Undefined leaves the event as it is, as `raw.received`. It sees no header, since a replay has none. */
  map?(topic: string, payload: Fields, settings: Inbound): Mapped | undefined;
  /** Asked about what `map` has left raw. */
  amend?(topic: string, payload: Fields, settings: Inbound): Mapping["amends"];
}

export function header({ headers }: Pick<Received, "headers">, name: string | undefined): string | undefined {
  return (name && headers[name.toLowerCase()]?.toString()) || undefined;
}

export function settingsOf(provider: Provider, given: Inbound | undefined): Inbound {
  return { ...provider.settings, ...given };
}
