import type { RoutedEnvelope } from "@cartwire/contracts";
import { type Context, type Delivery, writeDeadLetter } from "@cartwire/runtime";

/**
 * A customer has left an address that has aged out here, as all personal data does, and the partner cannot be
 * searched without it. The event goes on, and an operator must end the consent in `what`.
 */
export function reportLostAddress(
  context: Context,
  head: RoutedEnvelope,
  delivery: Delivery,
  what: string,
): Promise<void> {
  const detail = `the customer has left an address that Cartwire no longer knows, and ${what} is still subscribed under it`;
  const failure = {
    ...head,
    queue: head.destination,
    reason: "old-address-unknown",
    detail,
    attempts: 1,
    withdrawal: true,
  };
  return writeDeadLetter(context, failure, delivery.data, `${delivery.id}:old-address`);
}
