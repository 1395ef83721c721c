import {
  CART_QUEUE,
  cameByWebhook,
  contractOf,
  destinationsFor,
  type Envelope,
  type EventFamily,
  type EventName,
  encodeFrame,
  encodeRouted,
  type Frame,
  familyOf,
  INBOX,
  isDestinationType,
  isKeptBack,
  nameOf,
  OUTSIDE_EVENT,
  PRIVACY_QUEUE,
  pollsCheckouts,
  RECONCILER_QUEUE,
  takesRaw,
} from "@cartwire/contracts";
import { type Evaluator, jsonOf, packPayload, plan } from "@cartwire/mapping";
import { decodeEvent, identityIn } from "@cartwire/providers";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  note,
  type Outcome,
  scrub,
  skip,
  stepTerms,
  traceParent,
} from "@cartwire/runtime";
import { isErased, withConsentOf } from "@cartwire/shoppers";
import { dispatch } from "./dispatch.ts";
import { learn } from "./learn.ts";
import { followOrder } from "./stories/follow.ts";
import { withWithdrawals } from "./withdrawals.ts";

/** For what Cartwire acts on itself. */
const OWN_QUEUES: Partial<Record<EventFamily, string>> = {
  privacy: PRIVACY_QUEUE,
  app: RECONCILER_QUEUE,
};

function ownQueueOf({ hint, provider }: Envelope, event: EventName): string | undefined {
  if (hint) return RECONCILER_QUEUE;
  // A destination that reports back sends under the name of its type.
  return isDestinationType(provider)
    ? contractOf({ type: provider }).reports?.queue
    : OWN_QUEUES[familyOf(event)];
}

export async function route(
  context: Context,
  evaluator: Evaluator,
  { head: given, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { broker, config } = context;
  // Its settings take part in the mapping, so they must be known first.
  if (!config.store(given.store) && !given.to) await config.refresh();
  // A topic that was refused for want of a route may have one by the time that its dead letter is retried.
  const isWanted = !given.event && given.topic && takesRaw(config.current.routes, given.store, given.topic);
  const head: Envelope = isWanted ? { ...given, event: "raw.received" } : given;
  const decoded = decodeEvent(head, body, config.store(head.store)?.inbound);
  const identity = identityIn(head, body, decoded);
  const { inboxSeq } = delivery;
  const terms = stepTerms(context.keys, identity, body);
  const isRaw = decoded.ok && (decoded.event === "raw.received" || decoded.event === OUTSIDE_EVENT);
  note({
    entityId: decoded.ok ? (isRaw ? undefined : decoded.entity.id) : decoded.entityId,
    inboxSeq,
    terms,
    received:
      inboxSeq && cameByWebhook(head)
        ? { topic: scrub(head.topic).slice(0, 100), at: head.receivedAt }
        : undefined,
  });

  const isAboutPeople = !/^(privacy|app)\./.test(head.event ?? "");
  if (isAboutPeople && (await isErased(context, head.store, identity, head))) {
    if (inboxSeq) await broker.erase(INBOX.name, inboxSeq);
    return skip("erased");
  }
  if (!decoded.ok) return fail(decoded.reason, decoded.detail);
  const entityId = decoded.entity.id;

  if (decoded.event === OUTSIDE_EVENT && head.to) {
    const { only: _, ...envelope } = head;
    const routed = { ...envelope, ...traceParent(), entityId, destination: head.to };
    await handOn(broker, head.to, encodeFrame(routed, body), delivery.id);
    return done("routed", head.to);
  }

  const store = await config.requireStore(head.store);
  const ownQueue = ownQueueOf(head, decoded.event);
  // A second erasure would take what the person has done since the first.
  if (familyOf(decoded.event) === "privacy" && head.origin === "replay") return skip("not-repeated");
  if (ownQueue) {
    await handOn(broker, ownQueue, encodeFrame({ ...head, ...traceParent(), entityId }, body), delivery.id);
    return done("routed", ownQueue);
  }
  const { event, entity, amending } = await followOrder(context, store, { head, body }, decoded);
  const learned = await learn(context, store, { head, body, event, entity }, delivery.id);

  if (isKeptBack(store, event, entity)) return skip("test-order");

  const isWatched =
    event === "cart.updated" &&
    !head.only &&
    !pollsCheckouts(store) &&
    destinationsFor(config.current.routes, store.id, "checkout.abandoned").length > 0;
  if (isWatched) {
    const payload = head.provider === "shopify" ? packPayload(body) : undefined;
    const cart = encodeRouted({
      head: { ...head, ...traceParent(), event, entityId, destination: CART_QUEUE, payload },
      entity,
    });
    await handOn(broker, CART_QUEUE, cart, delivery.id);
  }

  const subject = {
    ...head,
    event,
    storeName: nameOf(store),
    json: jsonOf(event, learned.current, body),
    original: () => withConsentOf(new TextDecoder().decode(body), learned.entity, learned.current),
  };
  const decisions = await plan(config.current, evaluator, subject);
  if (learned.withdrawal) note({ withdrawal: true });
  const all = learned.withdrawal ? withWithdrawals(config.current, head, decisions) : decisions;
  if (all.length === 0 && amending) return (amending === "order-amended" ? done : skip)(amending);
  if (all.length === 0) return isWatched ? done("routed", CART_QUEUE) : skip("no-route");
  return dispatch(context, learned, all, delivery);
}
