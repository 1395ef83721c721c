import { isRecord } from "@cartwire/contracts";
import { Interruption, unavailable } from "@cartwire/runtime";
import type { GraphqlError } from "../admin/graphql/reply.ts";
import { PROTECTED_FIELDS, RECOVERY_URL, type Withheld } from "./protected-fields.ts";

export const MISSING_ACCESS = "missing-access";
export const NO_ACCESS = "the app lacks a scope or protected customer data access:";

/** By GraphQL's names and by our aliases for them. The first that fits counts, since `emailAddress` is no address. */
const NAMES: [Withheld, RegExp][] = [
  [RECOVERY_URL, /^abandoned_?checkout_?url$/i],
  ["email", /email/i],
  ["phone", /phone/i],
  ["name", /name$/i],
  ["address", /address|^zip$/i],
];

export function isDenial({ message, extensions }: GraphqlError): boolean {
  return extensions?.code === "ACCESS_DENIED" || /not approved|access denied/i.test(message);
}

/** Undefined for an error about anything else, such as a scope. */
export function deniedField(error: GraphqlError): Withheld | undefined {
  if (!isDenial(error)) return undefined;
  const name = /(\w+) field/.exec(error.message)?.[1] ?? String(error.path?.at(-1));
  return NAMES.find(([, pattern]) => pattern.test(name))?.[0];
}

/** Removes the null that stands for a denied field. It may stand higher up, for an object that cannot be without the field. */
function removeNull(parent: unknown, [key, ...rest]: (string | number)[], depth = 0): boolean {
  if (key === undefined) return false;
  if (Array.isArray(parent)) return removeNull(parent[Number(key)], rest, depth + 1);
  if (!isRecord(parent)) return false;
  if (parent[key] !== null && parent[key] !== undefined) return removeNull(parent[key], rest, depth + 1);
  return depth > 0 && delete parent[key];
}

/**
 * Takes the denied fields out of `data`, so that they are absent and not empty, and names them. Undefined if
 * anything else is wrong with the reply.
 */
export function removeDenied(data: unknown, errors: GraphqlError[]): Withheld[] | undefined {
  const removed = errors.flatMap((error) => {
    const field = deniedField(error);
    return field && removeNull(data, error.path ?? []) ? field : [];
  });
  return removed.length === errors.length ? removed : undefined;
}

export function withheldError(withheld: ReadonlySet<Withheld>): Interruption {
  const names = ([...PROTECTED_FIELDS, RECOVERY_URL] as const).filter((name) => withheld.has(name));
  const detail = `the app lacks access to protected customer data, so Shopify withholds: ${names.join(", ")}`;
  return new Interruption(unavailable(MISSING_ACCESS, detail)).asGeneral();
}

export function isMissingAccess(error: unknown): boolean {
  return error instanceof Interruption && error.outcome.reason === MISSING_ACCESS;
}
