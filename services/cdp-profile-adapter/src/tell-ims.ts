import { type Account, type Profile, textOf } from "@cartwire/cdp";
import { encodeRouted, isRecord, type Routed } from "@cartwire/contracts";
import type { InstantMessage } from "@cartwire/contracts/journeys";
import type { CdpProfile, ValidatedProfile } from "@cartwire/contracts/profiles";
import { type Context, type Delivery, handOn, traceParent } from "@cartwire/runtime";

/** Announces a profile that the CDP has, with the name and email that it has there. */
export async function tellIms(
  { context, destination: { afterDelivery } }: { context: Context; destination: CdpProfile },
  { head, entity: { customer } }: Routed<ValidatedProfile>,
  { accountSource, sourceAccountNumber, brandOrgCode }: Account,
  { FirstName, LastName, LanguageCode, Emails }: Profile,
  delivery: Delivery,
): Promise<void> {
  if (!afterDelivery) return;
  const emails = [Emails].flat().filter(isRecord);
  const own = emails.find(
    (entry) => entry.SourceAccountNumber === sourceAccountNumber && entry.Status !== "I",
  );
  const entity: InstantMessage = {
    accountSource,
    sourceAccountNumber,
    operation: head.event === "customer.created" ? "CREATE" : "UPDATE",
    data: { FirstName, LastName, LanguageCode },
    transientData: { email: textOf(own?.EmailAddress), brandOrgCode, createdAt: customer.created_at },
  };
  const message = encodeRouted({
    head: { ...head, ...traceParent(), destination: afterDelivery, force: undefined, withdrawal: undefined },
    entity,
  });
  await handOn(context.broker, afterDelivery, message, delivery.id);
}
