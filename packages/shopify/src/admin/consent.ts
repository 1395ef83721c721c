import { done, fail, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";
import type { AdminClient } from "./client.ts";
import { UserErrors } from "./graphql/api.ts";
import { CUSTOMER_CONSENT, SET_CONSENT } from "./graphql/operations.ts";

const Found = z.object({
  customer: z
    .object({ id: z.string(), email: z.object({ state: z.string(), at: z.string().nullable() }).nullable() })
    .nullable(),
});

/** Writes only a change, and only over an older choice. That is what ends an exchange of echoes. */
export async function setEmailConsent(
  client: AdminClient,
  identifier: { id: string } | { emailAddress: string },
  { accepted, at }: { accepted: boolean; at: string },
  signal: AbortSignal,
): Promise<Outcome> {
  const { customer } = await client.graphql(CUSTOMER_CONSENT, { identifier }, Found, signal);
  if (!customer?.email) return skip("no-customer");
  if ((customer.email.state === "SUBSCRIBED") === accepted) return skip("already-so");
  if (Date.parse(customer.email.at ?? "") > Date.parse(at)) return skip("superseded");

  const input = {
    customerId: customer.id,
    emailMarketingConsent: { marketingState: accepted ? "SUBSCRIBED" : "UNSUBSCRIBED", consentUpdatedAt: at },
  };
  const { result } = await client.graphql(SET_CONSENT, { input }, z.object({ result: UserErrors }), signal);
  if (result.userErrors.length === 0) return done("written-back");
  const words = result.userErrors.map(({ message }) => message).join("; ");
  return { ...fail("shop-refused", "Shopify refused the change"), reply: { whole: words, excerpt: words } };
}
