import { type Envelope, type Frame, nameOf, normalizeDomain, type PrivacyRequest } from "@cartwire/contracts";
import { audit, erase, type Session } from "@cartwire/operations";
import { decodeWebhook } from "@cartwire/providers";
import { type Context, done, fail, type Outcome, raiseAlert } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** Shopify's three privacy webhooks. An erasure is carried out; a request for data goes to a person. */
export async function answerPrivacyRequest(
  context: Context,
  session: Session,
  { head, body }: Frame<Envelope>,
): Promise<Outcome> {
  const decoded = decodeWebhook(head.topic, body);
  if (!decoded.ok) return fail(decoded.reason, decoded.detail);
  const { shop_domain, customer, orders } = decoded.entity as PrivacyRequest;
  const store = await context.config.requireStore(head.store);
  const { correlationId } = head;
  // Stores of one app share a secret, and the header that names the shop is not signed.
  if (normalizeDomain(shop_domain) !== store.domain)
    return fail("wrong-shop", `its body is not about ${store.domain}`);

  const customerId = customer?.id ?? undefined;
  if (head.event === "privacy.data_requested") {
    await audit(session, "privacy request", { store: store.id, customerId });
    const who = customerId
      ? `--customer ${customerId}`
      : `--email, as \`cartwire events show ${head.eventId}\` has it`;
    const detail = `Answer within 30 days: cartwire privacy export --store ${nameOf(store)} ${who}`;
    await raiseAlert(context, {
      title: ALERTS.dataRequested.title,
      detail,
      correlationId,
      about: { store: store.id },
    });
    return done("operator-told");
  }

  const person = { store: store.id, customerId, email: customer?.email || undefined, orderIds: orders };
  const { destinations, files } = await erase(
    session,
    head.event === "privacy.shop_redacted" ? { shop: store } : person,
  );
  const detail = `${nameOf(store)}, ${head.topic} ${customerId ?? ""}. Already sent to: ${destinations.map((key) => context.config.names.nameOf("destination", key)).join(", ") || "nobody"}. Archived files: ${files.length}.`;
  await raiseAlert(context, { title: ALERTS.erased.title, detail, correlationId, isGoodNews: true });
  return done("erased");
}
