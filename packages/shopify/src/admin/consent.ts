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

  // Shopify refuses an opt-in without a level. Nothing tells us of a confirmation, so none is claimed.
  const choice = accepted
    ? { marketingState: "SUBSCRIBED", marketingOptInLevel: "SINGLE_OPT_IN" }
    : { marketingState: "UNSUBSCRIBED" };
  const customerId = customer.id;
  async function write(consentUpdatedAt?: string): Promise<string[]> {
    const input = { customerId, emailMarketingConsent: { ...choice, consentUpdatedAt } };
    const { result } = await client.graphql(SET_CONSENT, { input }, z.object({ result: UserErrors }), signal);
    return result.userErrors.map(({ message }) => message);
  }

  let refusals = await write(at);
  // Our clock is ahead of Shopify's. Given no time, Shopify takes its own.
  if (refusals.some((message) => /future/i.test(message))) refusals = await write();
  if (refusals.length === 0) return done("written-back");
  const words = refusals.join("; ");
  return { ...fail("shop-refused", "Shopify refused the change"), reply: { whole: words, excerpt: words } };
}
