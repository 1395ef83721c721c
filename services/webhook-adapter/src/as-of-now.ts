import {
  Checkout,
  Customer,
  currentConsent,
  dataIn,
  RoutedEnvelope,
  type Tracking,
} from "@cartwire/contracts";
import { decodeWebhook } from "@cartwire/providers";
import { type Context, Interruption, skip } from "@cartwire/runtime";
import {
  acceptsMarketing,
  judgeMail,
  knowConsent,
  withConsentOf,
  withNewestConsent,
} from "@cartwire/shoppers";
import type { z } from "zod";

/** What an attempt is judged by, beside the message's tracking. */
export const Judged = RoutedEnvelope.pick({
  destination: true,
  cart: true,
  optIns: true,
  transformed: true,
  original: true,
  topic: true,
  shadow: true,
}).partial({ topic: true });
export type Judged = z.infer<typeof Judged>;

/**
 * The body as it may be sent now. A receiver can mail too, and cannot see what has happened since: a reminder is
 * judged like any other, and a consent that has been overtaken is replaced. Interrupts if nothing may be sent.
 */
export async function asOfNow(
  context: Context,
  { store, event, entityId: id }: Tracking,
  { destination, cart, optIns = [], transformed, original, topic = "", shadow }: Judged,
  body: string,
): Promise<string> {
  if (!store || !id) return body;
  async function withData<Entity extends { id: string }>(
    schema: z.ZodType<Entity>,
    change: (data: Entity) => Promise<Entity> | Entity,
  ): Promise<string> {
    if (!original) {
      const whole = JSON.parse(body);
      return JSON.stringify({ ...whole, data: await change(schema.parse(whole.data)) });
    }
    // Only payloads in Shopify's shape state a consent.
    const decoded = decodeWebhook(topic, Buffer.from(dataIn(body)));
    if (!decoded.ok) return body;
    const stated = schema.parse(decoded.entity);
    return withConsentOf(body, stated, await change(stated), "data");
  }

  if (event === "checkout.abandoned") {
    const refusal =
      cart && (await judgeMail(context, { kind: "checkout", store, id, destination, facts: cart, shadow }));
    if (refusal) throw new Interruption(refusal);
    if (transformed) return body;
    return withData(Checkout, async (data) => ({
      ...data,
      buyer_accepts_marketing: await acceptsMarketing(context, store, data),
    }));
  }

  const statesConsent = transformed
    ? optIns.length > 0
    : event?.startsWith("customer.") && /_marketing_consent|accepts_marketing/.test(body);
  const consent = statesConsent ? await knowConsent(context, store, id) : undefined;
  if (!consent) return body;
  if (!transformed) return withData(Customer, (data) => withNewestConsent(data, consent));
  if (optIns.every((channel) => currentConsent(consent, channel)?.accepted !== false)) return body;
  throw new Interruption(
    skip("consent-superseded", "its transform states an opt-in that has been withdrawn since"),
  );
}
