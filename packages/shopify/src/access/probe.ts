import { KINDS } from "@cartwire/providers";
import type { AdminClient } from "../admin/client.ts";
import { deniedField } from "./denials.ts";
import { PROBES, probeQuery } from "./probe-queries.ts";
import type { ProtectedField, Withheld } from "./protected-fields.ts";

export interface Proof {
  proven: ProtectedField[];
  denied: Withheld[];
}

function hasKey(value: unknown, keys: string[]): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.entries(value).some(([key, inner]) => keys.includes(key) || hasKey(inner, keys));
}

/**
 * Asks GraphQL for each field, since only GraphQL says when it denies one. It does so where a record has a place
 * for the field, so a field can be neither proven nor denied.
 */
export async function probeFields(
  client: AdminClient,
  fields: readonly ProtectedField[],
  signal: AbortSignal,
): Promise<Proof> {
  const proof: Proof = { proven: [], denied: [] };
  for (const field of fields) {
    for (const kind of KINDS) {
      const { data, errors } = await client.ask(probeQuery(kind, field), {}, signal);
      const denied = errors.flatMap(
        (error) => deniedField(error) ?? (/not approved|protected/i.test(error.message) ? field : []),
      );
      const isProven = errors.length === 0 && hasKey(data, PROBES[field].leaves);
      proof.denied.push(...denied);
      if (isProven) proof.proven.push(field);
      if (isProven || denied.length > 0) break;
    }
  }
  return proof;
}
