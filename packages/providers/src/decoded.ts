import { type Amendment, type Envelope, type EventName, type Inbound, isRecord } from "@cartwire/contracts";
import { parseJson } from "./parse-json.ts";

export interface Mapping {
  event: EventName;
  entity: { id: string };
  /** It tells of an order that was placed by being paid, so it may be the first that is heard of it. */
  isPurchase?: boolean;
  /** What a raw event changes about an order that it does not bring along. */
  amends?: Amendment & { orderId: string };
}

export type Decoded =
  | ({ ok: true } & Mapping)
  | {
      ok: false;
      reason: "unhandled-topic" | "unreadable-body" | "invalid-payload";
      detail: string;
      entityId?: string;
    };

export type Source = Pick<Envelope, "provider" | "topic" | "hint" | "derived" | "restated"> &
  Partial<Pick<Envelope, "origin" | "event">>;

/** Turns the bytes that one sender has sent into a canonical entity. It reads nothing else, and calls nobody. */
export type Decoder = (source: Source, body: Uint8Array, inbound?: Inbound) => Decoded;

/** A topic that is not mapped. Its entity is its payload, for finding it again. */
export function decodeRaw(body: Uint8Array): Decoded {
  const json = parseJson(body, "exact");
  if (!json.ok) return { ok: false, reason: "unreadable-body", detail: json.detail };
  const payload = isRecord(json.value) ? json.value : {};
  const id = typeof payload.id === "string" ? payload.id.slice(0, 255) : "";
  return { ok: true, event: "raw.received", entity: { ...payload, id } };
}
