import { createHmac } from "node:crypto";
import { DAY, SECOND, signingKey } from "@cartwire/contracts";
import { type Call, call, MAX_KEPT_REPLY_BYTES, type Reply } from "@cartwire/runtime";

export const ROTATION_OVERLAP_MS = DAY;

export interface Secrets {
  secret: string;
  previous?: { secret: string; until: number };
}

export function rotated({ secret: old }: Secrets, secret: string, now: number): Secrets {
  return { secret, previous: { secret: old, until: now + ROTATION_OVERLAP_MS } };
}

export function inForce({ secret, previous }: Secrets, now: number): string[] {
  return previous && now < previous.until ? [secret, previous.secret] : [secret];
}

export interface Post extends Pick<Call, "url" | "headers" | "timeoutSeconds" | "signal" | "dispatcher"> {
  /** The same at every attempt, so that the receiver can drop a repeat. */
  id: string;
  body: string;
  secrets: string[];
}

/** Signs by the Standard Webhooks scheme, with the real time: the receiver compares it with its own. */
export function post({ id, body, secrets, headers, ...request }: Post): Promise<Reply> {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const sign = (secret: string): string =>
    createHmac("sha256", signingKey(secret)).update(`${id}.${timestamp}.`).update(body).digest("base64");
  return call({
    ...request,
    method: "POST",
    secretPath: true,
    secretHeaders: Object.keys(headers ?? {}),
    keepBytes: MAX_KEPT_REPLY_BYTES,
    body,
    quoting: () => [JSON.parse(body), headers],
    headers: {
      ...headers,
      "Content-Type": "application/json",
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": secrets.map((secret) => `v1,${sign(secret)}`).join(" "),
    },
  });
}
