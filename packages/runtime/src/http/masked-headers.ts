export const MASK = "•••";

const CREDENTIAL = /auth|token|secret|key|signature|hmac|cookie|password|credential|session|jwt/i;

export type Headers = Record<string, string | string[] | undefined>;

/** One header in each line. A value is masked if its name is a credential's, or if `isSecret` says so. */
export function maskedHeaders(headers: Headers, isSecret: (name: string, value: string) => boolean): string {
  let lines = "";
  for (const name in headers) {
    const value = String(headers[name] ?? "");
    lines += `${lines && "\n"}${name}: ${CREDENTIAL.test(name) || isSecret(name, value) ? MASK : value}`;
  }
  return lines;
}
