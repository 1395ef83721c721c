import type { EventName } from "@cartwire/contracts";

export const KINDS = ["orders", "customers"] as const;
export type Kind = (typeof KINDS)[number];

/** The resource that an event shows whole, if it does. */
export function kindOf(event: EventName | undefined): Kind | undefined {
  if (event?.startsWith("order.")) return "orders";
  return event === "customer.created" || event === "customer.updated" ? "customers" : undefined;
}
