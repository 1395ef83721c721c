import {
  digestOf,
  type EventName,
  encodeFrame,
  isoTime,
  laterOf,
  normalEmail,
  type Store,
  storesOfSource,
} from "@cartwire/contracts";
import {
  FIRED,
  type InstantMessage,
  type InstantMessageRule,
  isMapped,
  type Journey,
  type Occasion,
} from "@cartwire/contracts/journeys";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  isShadowMail,
  type Outcome,
  SHADOWED,
  skip,
  traceParent,
  wait,
} from "@cartwire/runtime";
import { isErased, judgeMail, newestContact } from "@cartwire/shoppers";
import { findIndividual, type ImsService } from "./contact.ts";
import { type Incoming, outsidersPayload } from "./incoming.ts";
import { type Once, onceFor } from "./once.ts";
import { journeyData, rowsToSend, type Subject, subjectOf } from "./subject.ts";

/** Hands a sign-up or a payment to Marketing Cloud's queue. The sfmc-adapter judges it again, and fires it once. */
export async function trigger(
  service: ImsService,
  { head: given, content, outside }: Incoming,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination } = service;
  if (given.origin === "backfill") return skip("backfill");
  const head = { ...given, receivedAt: given.receivedAt ?? isoTime(context.clock.now()) };
  const own = outside || head.store === undefined ? undefined : await context.config.requireStore(head.store);
  const message = typeof content === "function" ? content(own as Store) : content;
  const { accountSource, transientData } = message;

  const rule = await findRule(context, accountSource);
  if (!rule && context.config.isStale)
    return wait("catalog-unavailable", `MongoDB cannot be read, and may have the entry for ${accountSource}`);
  if (!rule)
    return fail("no-configuration", `instantMessages has no entry for the account source ${accountSource}`);
  const subject = subjectOf(message, rule, { ...head, event: head.event as EventName | undefined });
  if ("kind" in subject) return subject;
  const stores = own ? [own] : storesOfSource(context.config.current, accountSource);
  const store = stores.length === 1 ? stores[0] : undefined;
  if (!own && (await isOutsiderErased(context, stores, message, subject, head.receivedAt)))
    return skip("erased");

  const once = await onceFor(context, head.force, store, [accountSource, rule.entityType, subject.id]);
  if (once.record === true) return subject.refusal ?? skip("already-triggered");
  const { awaitsEmail, signedUpAt, handedOn } = once.record ?? {};
  // The router notes the end of a store's own orders. It never sees an outside publisher's.
  if (subject.ended && !own)
    await once.note((before) => ({ version: laterOf(before.version, `${subject.version?.split(" ")[0]}~`) }));
  const isOrder = rule.entityType === "ORDER";
  if (subject.refusal && !(subject.corrects && (isOrder ? handedOn : awaitsEmail))) return subject.refusal;

  const readContact = async () =>
    own && !isOrder ? newestContact(context, own.id, head.entityId ?? "") : undefined;
  let contact = await readContact();
  const occasion: Occasion = {
    kind: isOrder ? "order" : "customer",
    store: store?.id,
    id: isOrder ? subject.id : head.entityId || undefined,
    at: subject.at ?? contact?.created_at ?? signedUpAt ?? head.receivedAt,
    maxAgeDays: destination.maxAgeDays,
    version: subject.version,
  };
  const payload = isMapped(rule) ? (outside ? outsidersPayload(outside) : head.payload) : undefined;
  const digest = digestOf(
    JSON.stringify([transientData?.email, subject.fields, subject.rowset]),
    ...(payload ? [payload] : []),
  );
  const refusal =
    (await judgeMail(context, occasion)) ?? (await alreadyDone(context, once, occasion, digest));
  if (refusal) return refusal;

  const emailNow = (): string | undefined =>
    (contact?.email === undefined ? transientData?.email : contact.email)?.trim();
  if (!emailNow() && own && !isOrder) {
    await once.note(() => ({ awaitsEmail: true, signedUpAt: occasion.at }));
    // An update with the address may have passed here just before that note.
    contact = await readContact();
  }
  const email = emailNow();
  if (!email) return skip("no-email");

  const shadow =
    [destination.id, destination.sfmc].some((id) => isShadowMail(context, id, head)) || undefined;
  const individual = shadow
    ? undefined
    : await findIndividual(service, { rule, message, email, correlationId: head.correlationId }, delivery);
  const isShared = storesOfSource(context.config.current, accountSource).length > 1;
  if (isShared && !(await once.note(() => ({}))))
    return wait("not-its-turn", "another store has the same number", 0);
  const journey: Journey = {
    onceKey: once.key,
    contactKey: individual?.id ?? email,
    eventDefinitionKey: rule.APIEvent,
    data: journeyData(once.key, message, subject, email, individual),
    source: isMapped(rule) && !outside ? message.data : undefined,
    occasion,
    rowset: rowsToSend(subject, handedOn !== undefined),
  };
  await handOn(
    context.broker,
    destination.sfmc,
    encodeFrame(
      { ...head, ...traceParent(), withdrawal: undefined, payload, shadow },
      JSON.stringify(journey),
    ),
    delivery.id,
  );
  await once.note((before) =>
    (before.version ?? "") > (subject.version ?? "")
      ? {}
      : { version: subject.version, handedOn: digest, awaitsEmail: undefined },
  );
  return shadow ? skip(SHADOWED, rule.APIEvent) : done("triggered", rule.APIEvent);
}

/** While an order's journey waits, a newer version takes its place if it shows something else, or revives the order. */
async function alreadyDone(
  context: Context,
  once: Once,
  occasion: Occasion,
  digest: string,
): Promise<Outcome | undefined> {
  const { version = "", newest = "", handedOn } = once.record === true ? {} : (once.record ?? {});
  const own = occasion.version ?? "";
  const isEnded = version.endsWith("~");
  if (isEnded && own < version) return skip("order-ended", "cancelled, refunded or voided");
  if (!handedOn) return undefined;
  const already = skip("already-triggered");
  if (own <= laterOf(newest, version) || (await (await context.broker.bucket(FIRED)).get(once.key)))
    return already;
  if (handedOn !== digest || isEnded || (await judgeMail(context, { ...occasion, version })))
    return undefined;
  await once.note((before) => ({ newest: laterOf(before.newest, own) }));
  return already;
}

/** An outside publisher's message has not passed the router, which judges all others on their way in. */
async function isOutsiderErased(
  context: Context,
  stores: Store[],
  { transientData }: InstantMessage,
  { at }: Subject,
  receivedAt: string,
): Promise<boolean> {
  const identity = { emails: [normalEmail(transientData?.email) ?? ""], createdAt: at ?? undefined };
  for (const store of ["", ...stores.map(({ id }) => id)])
    if (await isErased(context, store, identity, { receivedAt })) return true;
  return false;
}

async function findRule({ config }: Context, accountSource: string): Promise<InstantMessageRule | undefined> {
  const find = (): InstantMessageRule | undefined =>
    config.current.instantMessages.find((rule) => rule.accountSource === accountSource);
  return find() ?? config.reload().then(find);
}
