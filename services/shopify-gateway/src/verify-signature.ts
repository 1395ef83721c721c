import { createHmac, timingSafeEqual } from "node:crypto";

/** Whether any of the secrets signed these exact bytes. The time taken does not depend on which, or how nearly. */
export function verifySignature(body: Uint8Array, signature: string, secrets: string[]): boolean {
  const given = Buffer.from(signature);
  const matches = secrets.map((secret) => {
    const expected = Buffer.from(createHmac("sha256", secret).update(body).digest("base64"));
    return given.length === expected.length && timingSafeEqual(given, expected);
  });
  return matches.includes(true);
}
