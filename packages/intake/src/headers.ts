import type { IncomingHttpHeaders } from "node:http";
import type { Store } from "@cartwire/contracts";
import { maskedHeaders } from "@cartwire/runtime";

const MAX_LENGTH = 2048;

/** For an event's page. `credential` names a header that proves the sender, whatever it is called. */
export function headersToKeep(headers: IncomingHttpHeaders, store: Store, credential?: string): string {
  const proofs = [credential, store.inbound?.signatureHeader].map((name) => name?.toLowerCase());
  const lines = maskedHeaders(
    headers,
    (name, value) => proofs.includes(name) || store.webhookSecrets.some((secret) => value.includes(secret)),
  );
  return lines.length > MAX_LENGTH ? `${lines.slice(0, MAX_LENGTH)}…` : lines;
}
