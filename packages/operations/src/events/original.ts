import { decodeFrame, type Frame, type Identity, WebhookEnvelope } from "@cartwire/contracts";
import { identityIn } from "@cartwire/providers";

export interface Original extends Frame<WebhookEnvelope> {
  identity: Identity;
}

/** A message of the inbox. */
export function readOriginal(data: Uint8Array): Original {
  const { head, body } = decodeFrame(WebhookEnvelope, data);
  return { head, body, identity: identityIn(head, body) };
}
