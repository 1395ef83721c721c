import { type Checkout, nameOf, onceKeyOf, sourceAccountNumber } from "@cartwire/contracts";
import { type Context, type Delivery, fail, isShadowMail, type Outcome, skip } from "@cartwire/runtime";
import { acceptsMarketing, judgeMail, type Reminder, reminderOf } from "@cartwire/shoppers";
import { type Adapter, fireJourney, type Head } from "./fire-journey.ts";
import { firedAt, wasKnownAtFirst } from "./fired.ts";
import { reminderData } from "./reminder-data.ts";

/** Why a checkout gets no reminder, or else what it takes to send one. It changes nothing. */
export async function judgeCheckout(
  context: Context,
  destination: string,
  head: Head,
  checkout: Checkout,
): Promise<Outcome | { email: string; shadow: boolean; reminder: Reminder }> {
  const store = await context.config.requireStore(head.store ?? "");
  const email = (checkout.email || checkout.customer?.email)?.trim();
  if (!email) return skip("no-email");
  if (store.provider === "shopify" && !checkout.abandoned_checkout_url)
    return skip(
      "no-link",
      "Shopify gave no abandoned_checkout_url; check the app's access to protected customer data",
    );
  const shadow = isShadowMail(context, destination, head);
  const reminder = { ...reminderOf(context, store.id, destination, checkout), shadow };
  const refusal = await judgeMail(context, { ...reminder, onlyAsks: true });
  return refusal ?? { email, shadow, reminder };
}

/** One reminder per cart, with the consent that is known when it goes. */
export async function remind(
  adapter: Adapter,
  head: Head,
  checkout: Checkout,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, directory } = adapter;
  const settings = destination.abandonedCheckout;
  if (!settings) return fail("no-configuration", `${nameOf(destination)} has no abandonedCheckout`);
  const store = await context.config.requireStore(head.store ?? "");

  const judged = await judgeCheckout(context, destination.id, head, checkout);
  if ("kind" in judged) return judged;
  const { email, shadow, reminder } = judged;

  const customerId = checkout.customer?.id;
  const account = {
    brandOrgCode: store.brandOrgCode,
    accountSource: store.customerAccountSource,
    sourceAccountNumber: sourceAccountNumber(store, customerId ?? ""),
    correlationId: head.correlationId,
    signal: delivery.signal,
  };
  const found =
    customerId && settings.profiles && !shadow
      ? await directory.findCustomer(delivery, account, store, [email.toLowerCase()])
      : undefined;

  const onceKey = onceKeyOf(head.force, store.domain, "checkout", checkout.id);
  const isKnown = !shadow && (await wasKnownAtFirst(context, onceKey, found !== undefined));
  if (isKnown && !found && !(await firedAt(context, onceKey)))
    return fail("profile-gone", "an earlier attempt may have mailed a profile that the CDP no longer finds");
  const individual = isKnown ? found : undefined;

  const buyer_accepts_marketing = await acceptsMarketing(
    context,
    store.id,
    checkout,
    found?.consent.latest(store, "email"),
  );
  const journey = {
    onceKey,
    contactKey: individual?.id ?? email,
    eventDefinitionKey: individual ? settings.knownContactEvent : settings.unknownContactEvent,
    data: await reminderData(
      adapter.mapper,
      settings,
      head,
      { ...checkout, email, buyer_accepts_marketing },
      individual?.id,
    ),
  };
  return fireJourney(
    adapter,
    { ...head, shadow },
    journey,
    { judge: () => judgeMail(context, reminder) },
    delivery,
  );
}
