import type { Envelope, Identity } from "@cartwire/contracts";
import { type Context, emailMarks, entityMarks } from "@cartwire/runtime";

/**
 * For an event on its way in. What a person created after their erasure is new business, and passes. A shop
 * sends nothing between its uninstall and a reinstall, so there any later change passes.
 */
export async function isErased(
  { erasures }: Pick<Context, "erasures">,
  store: string,
  { kind, id = "", customerId = "", emails, createdAt, changedAt }: Identity,
  { event, triggeredAt, receivedAt }: Pick<Envelope, "event" | "triggeredAt" | "receivedAt">,
): Promise<boolean> {
  const erasedAt = await erasures.lookUp(store);
  if (!erasedAt) return false;
  const firstOf = (...times: (string | undefined)[]): number =>
    times.map((time) => Date.parse(time ?? "")).find(Number.isFinite) ?? 0;
  const saidAt = firstOf(changedAt, triggeredAt, receivedAt);
  const bornAt = createdAt ? firstOf(createdAt, receivedAt) : saidAt;
  const isWhole = event === "customer.updated" || event?.startsWith("order.");
  return (
    saidAt <= erasedAt([["shop", ""]]) ||
    // A partial version does not say how old its entity is.
    (isWhole && !createdAt ? 0 : bornAt) <= erasedAt(entityMarks(kind, id)) ||
    bornAt <= erasedAt([["customer", customerId], ...emailMarks(emails, !customerId)])
  );
}
