import {
  attachAgreement,
  type BucketSpec,
  CHANNELS,
  Consent,
  type Customer,
  consentIn,
  digestOf,
  encodeRouted,
  findDestination,
  joinConsent,
  ledgerLimits,
  type Routed,
  type ValidatedProfile,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  note,
  type Outcome,
  traceParent,
} from "@cartwire/runtime";
import type { Lds } from "./lds.ts";
import { validate } from "./validate.ts";

const KNOWN_CONSENT: BucketSpec<Consent> = {
  name: "known_consent",
  description: "Each customer's latest consent, which most of their events do not carry.",
  value: Consent,
  limits: ledgerLimits,
};

/** Attaches the store's agreements to a customer event, and hands it to its destination if they are valid. */
export async function passProfile(
  context: Context,
  lds: Lds,
  message: Routed<Customer>,
  delivery: Delivery,
): Promise<Outcome> {
  const { head, entity: customer } = message;
  note({ for: head.destination });
  const { agreements, customerAccountSource } = await context.config.requireStore(head.store);
  const consent = await rememberConsent(context, message);

  const config = context.config.current;
  const { failures } = await validate(
    config.agreements,
    lds,
    {
      AccountSourceCode: customerAccountSource,
      Agreements: agreements.map((one) => attachAgreement(one, consent)),
    },
    { ...delivery, sender: findDestination(config, "cds", head.destination) ? "CDS flow" : "CDP flow" },
  );
  if (failures.length > 0) {
    return fail(
      "invalid-agreements",
      `for ${head.destination}: ${failures.map((one) => one.message).join("; ")}`,
    );
  }

  const entity: ValidatedProfile = { customer, consent, agreements };
  await handOn(
    context.broker,
    head.destination,
    encodeRouted({ head: { ...head, ...traceParent() }, entity }),
    delivery.id,
  );
  return done(agreements.length > 0 ? "validated" : "no-agreements", head.destination);
}

async function rememberConsent({ broker }: Context, { head, entity }: Routed<Customer>): Promise<Consent> {
  const known = await broker.bucket(KNOWN_CONSENT);
  const key = digestOf(head.store, entity.id);
  const news = consentIn(entity, head);
  const saysNothing = CHANNELS.every((channel) => !news[channel].dated && !news[channel].undated);
  return saysNothing
    ? joinConsent((await known.get(key))?.value, news)
    : known.update(key, (before) => joinConsent(before, news));
}
