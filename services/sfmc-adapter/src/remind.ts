import {
  type Checkout,
  Envelope,
  MAX_CHECKOUT_AGE_MS,
  onceKeyOf,
  sourceAccountNumber,
  Tracking,
} from "@cartwire/contracts";
import { type Delivery, fail, isOrdered, type Outcome, skip } from "@cartwire/runtime";
import type { z } from "zod";
import { checkoutFields } from "./checkout-fields.ts";
import { type Adapter, fireJourney } from "./fire-journey.ts";
import { firedAt, wasKnownAtFirst } from "./fired.ts";

export const Head = Tracking.extend({ force: Envelope.shape.force });
export type Head = z.infer<typeof Head>;

/** One reminder per checkout. Its age and its order are looked at on every attempt, since it may have waited long. */
export async function remind(
  adapter: Adapter,
  head: Head,
  checkout: Checkout,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, directory } = adapter;
  const settings = destination.abandonedCheckout;
  if (!settings) return fail("no-configuration", `${destination.id} has no abandonedCheckout`);
  const store = await context.config.requireStore(head.store ?? "");

  const email = (checkout.email || checkout.customer?.email)?.trim();
  if (!email) return skip("no-email");
  const idleMs = context.clock.now() - Date.parse(checkout.updated_at ?? checkout.created_at ?? "");
  if (!(idleMs <= MAX_CHECKOUT_AGE_MS)) return skip("too-old", "last changed more than 24 hours ago");

  const customerId = checkout.customer?.id;
  const account = {
    brandOrgCode: store.brandOrgCode,
    accountSource: store.customerAccountSource,
    sourceAccountNumber: sourceAccountNumber(store, customerId ?? ""),
    correlationId: head.correlationId,
    signal: delivery.signal,
  };
  const found = customerId && settings.profiles ? await directory.find(delivery, account) : undefined;
  if (await isOrdered(context, store.id, checkout)) return skip("ordered");

  const onceKey = onceKeyOf(head.force, store.domain, "checkout", checkout.id);
  const isKnown = await wasKnownAtFirst(context, onceKey, found !== undefined);
  if (isKnown && !found && !(await firedAt(context, onceKey)))
    return fail("profile-gone", "an earlier attempt may have mailed a profile that the CDP no longer finds");
  const individual = isKnown ? found : undefined;

  const journey = {
    onceKey,
    contactKey: individual?.id ?? email,
    eventDefinitionKey: individual ? settings.knownContactEvent : settings.unknownContactEvent,
    data: checkoutFields({ ...checkout, email }, individual?.id, settings.lineItems),
  };
  return fireJourney(adapter, head, journey, delivery);
}
