import { type Envelope, type Identity, identityOf } from "@cartwire/contracts";
import { decodeEvent } from "./decode.ts";
import type { Decoded } from "./decoded.ts";
import { parseJson } from "./parse-json.ts";

/** Whose a stored event is. A hint is read whole, and a payload that does not decode tells as much as it can. */
export function identityIn(head: Envelope, body: Uint8Array, known?: Decoded): Identity {
  const decoded = known && !head.hint ? known : decodeEvent({ ...head, hint: false }, body);
  const parsed = decoded.ok ? { ok: true, value: decoded.entity } : parseJson(body, "exact");
  const identity = identityOf(
    decoded.ok ? decoded.event : head.event,
    "value" in parsed ? parsed.value : undefined,
    head.topic,
  );
  // Only Shopify puts the customer's own record into an order. Elsewhere that address is the one on the bill.
  return head.provider === "shopify" || identity.kind === "customer"
    ? identity
    : { ...identity, customerEmail: undefined };
}
