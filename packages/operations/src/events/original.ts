import { decodeFrame, Envelope, type Frame, type Identity } from "@cartwire/contracts";
import { identityIn } from "@cartwire/providers";

export interface Original extends Frame<Envelope> {
  identity: Identity;
}

/** A message of the inbox. */
export function readOriginal(data: Uint8Array): Original {
  const { head, body } = decodeFrame(Envelope, data);
  return { head, body, identity: identityIn(head, body) };
}
