import { decodeFrame, Envelope, type Frame, type Identity, identityOf } from "@cartwire/contracts";
import { decodeEvent, parseJson } from "@cartwire/providers";

export interface Original extends Frame<Envelope> {
  identity: Identity;
}

/** A message of the inbox. A payload that does not decode still tells as much as it can about whose it is. */
export function readOriginal(data: Uint8Array): Original {
  const { head, body } = decodeFrame(Envelope, data);
  const decoded = decodeEvent({ ...head, hint: false }, body);
  const parsed = decoded.ok ? { value: decoded.entity } : parseJson(body, "exact");
  return { head, body, identity: identityOf(head.event, "value" in parsed ? parsed.value : undefined) };
}
