import type { Keyring } from "@cartwire/catalog";
import { type Identity, searchTerm, searchTerms } from "@cartwire/contracts";
import { termHash } from "./config/keys.ts";

// The router's step says, in keyed hashes, what its event can be found by. A short hash only makes it a candidate.
// A long one also says what the value is to the event, and is proof enough once the inbox has dropped the payload.

/** Among a step's terms, it says that none is missing. Format 1 wrote no mentions and no long hashes. */
export const ALL_TERMS = 0;

const MAX_MENTIONS = 20;
const MAX_ADDRESS_LENGTH = 255;
const ROLES = ["customer", "address", "order"] as const;
const ROLE_UNIT = 2 ** 46;

export type Role = (typeof ROLES)[number];

export function roleTerm(keys: Keyring, role: Role, value: string): number {
  const hash = Number.parseInt(keys.hash("role", value).slice(0, 12), 16);
  return (ROLES.indexOf(role) + 1) * ROLE_UNIT + (hash % ROLE_UNIT);
}

/** Undefined for a short hash. */
export function roleOf(term: number): Role | undefined {
  return ROLES[Math.floor(term / ROLE_UNIT) - 1];
}

/** Shopify escapes `/`, `&` and `<`, and some senders everything beyond ASCII. */
export function readable(body: Buffer): string {
  const plain = (_: string, hex?: string, other = ""): string =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : other;
  return body
    .toString()
    .replace(/\\u([0-9a-f]{4})|\\(["/\\])/gi, plain)
    .toLowerCase();
}

/** Only the values with an `@`, each in its quotes, since making a whole order readable is slow. */
function partsWithAt(body: Buffer): Buffer {
  if (body.includes("\\u0040")) return body;
  const parts: Buffer[] = [];
  for (let at = body.indexOf("@"); at !== -1; ) {
    const end = body.indexOf('"', at) + 1 || body.length;
    parts.push(body.subarray(Math.max(0, body.lastIndexOf('"', at)), end));
    at = body.indexOf("@", end);
  }
  return Buffer.concat(parts);
}

/** Every whole value that may be a mail address. */
export function mentionsIn(body: Buffer): string[] {
  const text = readable(partsWithAt(body));
  const found = new Set<string>();
  for (let at = text.indexOf("@"); at !== -1; ) {
    const [start, end] = [text.lastIndexOf('"', at) + 1, text.indexOf('"', at)];
    if (end === -1) break;
    if (start > 0 && end - start <= MAX_ADDRESS_LENGTH) found.add(searchTerm(text.slice(start, end)));
    at = text.indexOf("@", end);
  }
  return [...found];
}

export function shortTerms(keys: Keyring, identity: Identity | undefined, mentions: string[]): number[] {
  const terms = new Set([...(identity ? searchTerms(identity) : []), ...mentions]);
  return [...terms].map((term) => termHash(keys, term));
}

export function stepTerms(keys: Keyring, identity: Identity, body: Buffer): number[] {
  const { customerId, orderId, emails } = identity;
  const mentions = mentionsIn(body);
  return [
    ...shortTerms(keys, identity, mentions.slice(0, MAX_MENTIONS)),
    ...(customerId ? [roleTerm(keys, "customer", customerId)] : []),
    ...(orderId ? [roleTerm(keys, "order", orderId)] : []),
    ...emails.map((email) => roleTerm(keys, "address", email)),
    ...(mentions.length > MAX_MENTIONS ? [] : [ALL_TERMS]),
  ];
}
