import { type Account, type Profile, textOf } from "@cartwire/cdp";
import { encodeRouted, isRecord, type Routed, type RoutedEnvelope } from "@cartwire/contracts";
import type { InstantMessage } from "@cartwire/contracts/journeys";
import type { CdpProfile, ValidatedProfile } from "@cartwire/contracts/profiles";
import { type Context, type Delivery, handOn, isShadowMail, traceParent } from "@cartwire/runtime";

interface Teller {
  context: Context;
  destination: CdpProfile;
}

/** Announces a profile that the CDP has, with the name and email that it has there. */
export async function announce(
  { context, destination: { id, afterDelivery } }: Teller,
  head: RoutedEnvelope,
  { operation, createdAt }: { operation: "CREATE" | "UPDATE"; createdAt?: string | null },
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
    operation,
    data: { FirstName, LastName, LanguageCode },
    transientData: { email: textOf(own?.EmailAddress), brandOrgCode, createdAt },
  };
  const shadow = isShadowMail(context, id, { receivedAt: head.receivedAt }) || undefined;
  const message = encodeRouted({
    head: {
      ...head,
      ...traceParent(),
      destination: afterDelivery,
      force: undefined,
      withdrawal: undefined,
      shadow,
    },
    entity,
  });
  await handOn(context.broker, afterDelivery, message, delivery.id);
}

export function tellIms(
  teller: Teller,
  { head, entity: { customer } }: Routed<ValidatedProfile>,
  account: Account,
  profile: Profile,
  delivery: Delivery,
): Promise<void> {
  const operation = head.event === "customer.created" ? "CREATE" : "UPDATE";
  return announce(teller, head, { operation, createdAt: customer.created_at }, account, profile, delivery);
}
