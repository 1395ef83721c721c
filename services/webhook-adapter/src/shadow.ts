import { digestOf, type Frame, type RoutedEnvelope, webhookBody } from "@cartwire/contracts";
import { type Context, type Outcome, shadowed } from "@cartwire/runtime";
import { asOfNow } from "./as-of-now.ts";
import { claimOf, newestOnly } from "./newest-only.ts";

/** It keeps versions in order as the real sender does, in records of its own. */
export function shadowWebhook(context: Context, { head, body }: Frame<RoutedEnvelope>): Promise<Outcome> {
  const claim = claimOf(head, 0);
  return newestOnly(context, { ...claim, key: digestOf(claim.key, "shadow") }, async () => {
    const text = await asOfNow(context, head, { ...head, shadow: true }, webhookBody(head, body.toString()));
    return shadowed([{ what: "this body", text }]);
  });
}
