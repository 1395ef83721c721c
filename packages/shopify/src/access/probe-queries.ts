import type { Kind } from "@cartwire/providers";
import type { ProtectedField } from "./protected-fields.ts";

/** What to ask of each kind of record, and the protected `leaves` of that. */
export const PROBES: Record<ProtectedField, Record<Kind, string> & { leaves: string[] }> = {
  name: { orders: "billingAddress { firstName }", customers: "firstName", leaves: ["firstName"] },
  email: {
    orders: "email",
    customers: "defaultEmailAddress { emailAddress }",
    leaves: ["email", "emailAddress"],
  },
  phone: {
    orders: "phone",
    customers: "defaultPhoneNumber { phoneNumber }",
    leaves: ["phone", "phoneNumber"],
  },
  address: {
    orders: "billingAddress { address1 }",
    customers: "defaultAddress { address1 }",
    leaves: ["address1"],
  },
};

export function probeQuery(kind: Kind, field: ProtectedField): string {
  return `query Probe { ${kind}(first: 10, reverse: true) { nodes { ${PROBES[field][kind]} } } }`;
}
