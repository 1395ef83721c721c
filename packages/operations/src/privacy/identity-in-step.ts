import type { Keyring } from "@cartwire/catalog";
import { entityKind, type Identity, type TrailStep } from "@cartwire/contracts";
import { type Role, roleOf, roleTerm } from "@cartwire/runtime";
import type { Clues } from "./person.ts";

/** Stands for a customer or an address that is none of those sought. */
const SOMEBODY_ELSE = "\0";

/** For events whose payload has gone: whose they are, as far as the router's hashes match what is sought. */
export function stepReader(keys: Keyring, { ids, addresses }: Clues): (step: TrailStep) => Identity {
  const entries = (role: Role, values: string[]): [number, string][] =>
    values.map((value) => [roleTerm(keys, role, value), value]);
  const sought = new Map([
    ...entries("customer", ids),
    ...entries("order", ids),
    ...entries("address", addresses),
  ]);

  return ({ terms = [], event, entityId: id }) => {
    const valuesOf = (role: Role): string[] =>
      terms.filter((term) => roleOf(term) === role).map((term) => sought.get(term) ?? SOMEBODY_ELSE);
    const [kind, emails] = [entityKind(event), valuesOf("address")];
    if (kind !== "customer")
      return { kind, id, customerId: valuesOf("customer")[0], orderId: valuesOf("order")[0], emails };
    const known = emails.filter((email) => email !== SOMEBODY_ELSE);
    return { kind, id, customerId: id, emails: known, customerEmail: emails[0] };
  };
}
