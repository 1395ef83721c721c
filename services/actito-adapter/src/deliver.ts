import {
  type Actito,
  Checkout,
  type Consent,
  Customer,
  consentIn,
  currentConsent,
  decodeJson,
  entityVersion,
  type Frame,
  familyOf,
  isDue,
  joinConsent,
  MAX_CHECKOUT_AGE_MS,
  noteVersion,
  Order,
  type RoutedEnvelope,
  type Store,
  whyNotDue,
} from "@cartwire/contracts";
import { type Context, type Delivery, done, inTurn, isOrdered, type Outcome, skip } from "@cartwire/runtime";
import type { ActitoClient } from "./client.ts";
import { buyerOf, cartRecords, orderRecords, profileRow, type Records } from "./mapping.ts";
import { type Change, KNOWN, type Known, profileKeyOf } from "./records.ts";
import { sendNow } from "./send-now.ts";
import { hasStaged, stage } from "./stage.ts";
import type { Row } from "./tables.ts";

interface Mapped {
  profile: Row;
  /** Absent for an event that brings only consent. */
  version?: string;
  consent?: Consent;
  records: Records;
  checkout?: Checkout;
}

function map(destination: Actito, store: Store, { head, body }: Frame<RoutedEnvelope>): Mapped {
  if (familyOf(head.event) === "customer") {
    const customer = decodeJson(Customer, body);
    const profile = profileRow(destination, store, { ...customer, address: customer.default_address });
    const version = head.event === "customer.consent_updated" ? undefined : entityVersion(customer, head);
    return { profile, version, consent: consentIn(customer, head), records: [] };
  }
  const checkout = familyOf(head.event) === "checkout" ? decodeJson(Checkout, body) : undefined;
  const entity = checkout ?? decodeJson(Order, body);
  const profile = profileRow(destination, store, buyerOf(entity));
  const owner = { [destination.profileKey]: profile[destination.profileKey] };
  const records = checkout
    ? cartRecords(store, checkout, owner)
    : orderRecords(store, entity as Order, owner);
  return { profile, version: entityVersion(entity, head), records, checkout };
}

/** A refusal without a date is also how a shop says "never asked", so it takes back only what we have granted. */
function consentToTell({ consent, told }: Known, isForced: boolean): Change["consent"] {
  const current = consent && currentConsent(consent, "email");
  if (!current) return undefined;
  const isDated = current === consent.email.dated;
  const isNews = isDated
    ? current.at !== told?.at || current.accepted !== told.accepted
    : current.accepted !== (told?.accepted ?? false);
  return isNews || (isForced && told) ? { accepted: current.accepted, at: current.at } : undefined;
}

export async function deliver(
  context: Context,
  client: ActitoClient,
  frame: Frame<RoutedEnvelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { destination } = client;
  const { head } = frame;
  const store = await context.config.requireStore(head.store);
  const { profile, version, consent, records, checkout } = map(destination, store, frame);
  const owner = profile[destination.profileKey];
  if (!owner) return skip("no-email", `Actito files everything under a profile's ${destination.profileKey}`);
  if (checkout && context.clock.now() - Date.parse(checkout.updated_at ?? "") > MAX_CHECKOUT_AGE_MS)
    return skip("too-old");
  if (checkout && (await isOrdered(context, store.id, checkout))) return skip("ordered");

  const bucket = await context.broker.bucket(KNOWN);
  const personKey = profileKeyOf(context, destination, owner);
  const isCustomer = records.length === 0;
  const ownKey = isCustomer
    ? personKey
    : context.keys.hash(destination.id, store.id, familyOf(head.event), head.entityId);

  async function write(signal: AbortSignal): Promise<Outcome> {
    const own = await bucket.update(ownKey, (before = {}) => ({
      ...before,
      newest: version ? noteVersion(before.newest, version) : before.newest,
      consent: consent && joinConsent(before.consent, consent),
    }));
    const person = isCustomer ? own : ((await bucket.get(personKey))?.value ?? {});
    const due = isDue(own.newest, version, head);
    const told = isCustomer ? consentToTell(own, Boolean(head.force)) : undefined;
    if (!due && !told) return skip(whyNotDue(own.newest, version));

    const change: Change = {
      profile,
      overwrite: isCustomer && due,
      consent: told,
      subscribed: person.told?.accepted ?? false,
      records,
    };
    const inBulk =
      destination.mode !== "realtime" ||
      head.origin === "backfill" ||
      (await hasStaged(context, destination, own));
    const stagedSeq = inBulk ? await stage(context, destination, ownKey, head, change, delivery) : undefined;
    if (!inBulk) {
      await sendNow(client, change, person.exists === true, signal).catch(async (error: unknown) => {
        // The profile may have been deleted in Actito, so the next try looks for it.
        if (person.exists) await bucket.update(personKey, (now) => ({ ...now, exists: false }));
        throw error;
      });
    }

    await bucket.update(ownKey, (now = own) => ({
      ...now,
      stagedSeq,
      newest: now.newest && { ...now.newest, sent: now.newest.sent || now.newest.version === version },
      told: told ?? now.told,
      awaitsEcho: (inBulk && told?.accepted) || now.awaitsEcho,
      exists: (isCustomer && !inBulk) || now.exists,
    }));
    if (!inBulk && !isCustomer && !person.exists)
      await bucket.update(personKey, (now) => ({ ...now, exists: true }));
    return done(inBulk ? "staged" : "written");
  }

  return inTurn(context, `actito.${personKey}`, delivery, (signal) =>
    isCustomer ? write(signal) : inTurn(context, `actito.${ownKey}`, { ...delivery, signal }, write),
  );
}
