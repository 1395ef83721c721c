import { type Checkout, nameOf, onceKeyOf, sourceAccountNumber } from "@cartwire/contracts";
import { type Delivery, fail, isShadowMail, type Outcome, skip } from "@cartwire/runtime";
import { acceptsMarketing, judgeMail, reminderOf } from "@cartwire/shoppers";
import { type Adapter, fireJourney, type Head } from "./fire-journey.ts";
import { firedAt, wasKnownAtFirst } from "./fired.ts";
import { reminderData } from "./reminder-data.ts";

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

  const email = (checkout.email || checkout.customer?.email)?.trim();
  if (!email) return skip("no-email");
  if (store.provider === "shopify" && !checkout.abandoned_checkout_url)
    return skip(
      "no-link",
      "Shopify gave no abandoned_checkout_url; check the app's access to protected customer data",
    );
  const shadow = isShadowMail(context, destination.id, head);
  const reminder = { ...reminderOf(context, store.id, destination.id, checkout), shadow };
  const refusal = await judgeMail(context, { ...reminder, onlyAsks: true });
  if (refusal) return refusal;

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
