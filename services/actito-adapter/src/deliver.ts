import {
  Checkout,
  Customer,
  decodeJson,
  entityVersion,
  type Frame,
  familyOf,
  findDestination,
  isDue,
  noteVersion,
  Order,
  type Routed,
  type RoutedEnvelope,
  whyNotDue,
} from "@cartwire/contracts";
import { checkoutInput, inputOf, type MappingContext } from "@cartwire/mapping";
import {
  type Context,
  type Delivery,
  done,
  inTurn,
  type Outcome,
  shadowedByPreview,
  skip,
  staysInShadow,
} from "@cartwire/runtime";
import { acceptsMarketing, isErasedOptIn, judgeMail, reminderOf } from "@cartwire/shoppers";
import { z } from "zod";
import type { ActitoClient } from "./client.ts";
import { deliverCustomer } from "./deliver-customer.ts";
import { buyerOf, cartRecords, orderRecords, profileRow } from "./mapping.ts";
import { mapBuyer, mapRecords } from "./own-fields.ts";
import { preview } from "./preview.ts";
import { KNOWN, profileKeyOf } from "./records.ts";
import { type Sending, send } from "./send.ts";

export async function deliver(
  context: MappingContext,
  client: ActitoClient,
  { head, body }: Frame<RoutedEnvelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const sending = { context, client, store: await context.config.requireStore(head.store), head, delivery };
  if (staysInShadow(context, client.destination, head)) return record(sending, decodeJson(z.unknown(), body));
  if (familyOf(head.event) === "customer") return deliverCustomer(sending, decodeJson(Customer, body));
  if (familyOf(head.event) === "order") return deliverRows(sending, decodeJson(Order, body));
  const checkout = decodeJson(Checkout, body);
  return deliverRows(sending, checkout, checkout);
}

/** For a replay's preview. Whether a customer is sent depends on what Actito holds. */
export async function foresee(
  context: Context,
  { head, entity }: Routed<unknown>,
): Promise<Outcome | undefined> {
  const destination = findDestination(context.config.current, "actito", head.destination);
  if (!destination || familyOf(head.event) === "customer") return undefined;
  const store = await context.config.requireStore(head.store);
  const checkout = familyOf(head.event) === "order" ? undefined : Checkout.parse(entity);
  if (!profileRow(destination, store, buyerOf(checkout ?? Order.parse(entity)))[destination.profileKey])
    return skip("no-email");
  return (
    checkout &&
    judgeMail(context, { ...reminderOf(context, store.id, destination.id, checkout), onlyAsks: true })
  );
}

async function record(
  { context, client: { destination }, store, head }: Sending,
  entity: unknown,
): Promise<Outcome> {
  const reminder =
    familyOf(head.event) === "checkout" &&
    reminderOf(context, store.id, destination.id, Checkout.parse(entity));
  const refusal = reminder && (await judgeMail(context, { ...reminder, shadow: true }));
  return (
    refusal ||
    shadowedByPreview(context, (sample) => preview(context.mapper, sample), { destination, head, entity })
  );
}

/** An order or a cart, after its buyer's profile if that is missing. */
async function deliverRows(
  sending: Sending,
  entity: Order | Checkout,
  checkout?: Checkout,
): Promise<Outcome> {
  const { context, store, head, delivery } = sending;
  const { destination } = sending.client;
  const profile = profileRow(destination, store, buyerOf(entity));
  const owner = profile[destination.profileKey];
  if (!owner) return skip("no-email", `Actito files everything under a profile's ${destination.profileKey}`);
  const link = { [destination.profileKey]: owner };
  const records = checkout ? cartRecords(store, checkout, link) : orderRecords(store, entity as Order, link);
  const reminder = checkout && reminderOf(context, store.id, destination.id, checkout);

  const bucket = await context.broker.bucket(KNOWN);
  const personKey = profileKeyOf(context, destination, owner);
  const key = context.keys.hash(destination.id, store.id, familyOf(head.event), head.entityId);
  const version = entityVersion(entity, head);

  async function write(signal: AbortSignal): Promise<Outcome> {
    const refusal = reminder && (await judgeMail(context, reminder));
    if (refusal) return refusal;
    const known = await bucket.update(key, (before) => ({
      ...before,
      newest: noteVersion(before?.newest, version),
    }));
    if (!isDue(known.newest, version, head)) return skip(whyNotDue(known.newest, version));

    const person = { key: personKey, known: (await bucket.get(personKey))?.value ?? {} };
    const { told } = person.known;
    const isErased = await isErasedOptIn(context, store.id, { emails: [profile.emailAddress ?? ""] }, told);
    const input = checkout
      ? checkoutInput(head, {
          ...checkout,
          buyer_accepts_marketing:
            destination.fields && (await acceptsMarketing(context, store.id, checkout)),
        })
      : inputOf(head, entity);
    const change = {
      profile: await mapBuyer(context.mapper, destination, input, profile),
      overwrite: false,
      subscribed: told?.accepted === true && !isErased,
      records: await mapRecords(context.mapper, destination, input, records),
      reminder,
    };
    const how = await send({ ...sending, delivery: { ...delivery, signal } }, change, person, { key, known });
    await bucket.update(key, (now) => ({ ...now, newest: { version, sent: true } }));
    return done(how);
  }

  return inTurn(context, `actito.${personKey}`, delivery, (signal) =>
    inTurn(context, `actito.${key}`, { ...delivery, signal }, write),
  );
}
