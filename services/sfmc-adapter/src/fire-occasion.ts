import { destinationsOfType, entityKind, type Tracking } from "@cartwire/contracts";
import { isMapped, type Journey, type Occasion, TRIGGERED } from "@cartwire/contracts/journeys";
import { inputOf, mapJourney } from "@cartwire/mapping";
import { type Delivery, type Outcome, skip } from "@cartwire/runtime";
import { judgeMail, newestContact } from "@cartwire/shoppers";
import { type Adapter, fireJourney, type Head } from "./fire-journey.ts";

/** A welcome or a thank-you that the ims has prepared, perhaps days ago. */
export async function fireOccasion(
  adapter: Adapter,
  head: Head,
  prepared: Journey,
  delivery: Delivery,
): Promise<Outcome> {
  const { context } = adapter;
  const occasion = prepared.occasion ?? occasionOfFormat1(adapter, head, prepared);
  const { kind, store, id, version } = occasion;
  const contact = kind === "customer" && store && id ? await newestContact(context, store, id) : undefined;
  const { EmailAddress: preparedFor, FirstName, LastName } = prepared.data;
  const email = contact?.email === undefined ? preparedFor : contact.email?.trim();
  const journey = contact && {
    ...prepared,
    contactKey: prepared.contactKey === preparedFor ? String(email) : prepared.contactKey,
    data: {
      ...prepared.data,
      EmailAddress: email,
      FirstName: contact.first_name === undefined ? FirstName : contact.first_name,
      LastName: contact.last_name === undefined ? LastName : contact.last_name,
    },
  };

  async function judge(): Promise<Outcome | undefined> {
    const refusal = await judgeMail(context, occasion);
    if (refusal || (contact && !email)) return refusal ?? skip("no-email");
    const noted = version && (await (await context.broker.bucket(TRIGGERED)).get(prepared.onceKey))?.value;
    const isReplaced = typeof noted === "object" && (noted.version ?? "") > (version ?? "");
    return isReplaced ? skip("superseded", "a newer version of the order has taken its place") : undefined;
  }
  const rule = context.config.current.instantMessages.find(
    (one) => one.accountSource === prepared.data.AccountSource,
  );
  const map = async (unmapped: Journey): Promise<Journey> =>
    rule && isMapped(rule)
      ? mapJourney(adapter.mapper, inputOf(head, prepared.source ?? {}), rule, unmapped)
      : unmapped;
  return fireJourney(adapter, head, journey ?? prepared, { judge, map }, delivery);
}

/** A journey that was queued before an upgrade says as much in its head and its fields. */
function occasionOfFormat1({ context, destination }: Adapter, head: Tracking, { data }: Journey): Occasion {
  return {
    kind: entityKind(head.event) === "customer" ? "customer" : "order",
    store: head.store,
    id: head.entityId,
    at: data.OrderDate ? `${data.OrderDate}Z` : head.receivedAt,
    maxAgeDays: destinationsOfType(context.config.current, "ims").find(({ sfmc }) => sfmc === destination.id)
      ?.maxAgeDays,
  };
}
