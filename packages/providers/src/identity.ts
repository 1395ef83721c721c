import { type Envelope, type Identity, identityOf } from "@cartwire/contracts";
import { type Decoded, parseJson } from "@cartwire/shopify";
import { decodeEvent } from "./decode.ts";

/** Whose a stored event is. A hint is read whole, and a payload that does not decode tells as much as it can. */
export function identityIn(head: Envelope, body: Uint8Array, known?: Decoded): Identity {
  const decoded = known && !head.hint ? known : decodeEvent({ ...head, hint: false }, body);
  if (decoded.ok) return identityOf(decoded.event, decoded.entity, head.topic);
  const parsed = parseJson(body, "exact");
  return identityOf(head.event, parsed.ok ? parsed.value : undefined, head.topic);
}
