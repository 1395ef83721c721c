import {
  ACTITO_QUEUE,
  CART_QUEUE,
  destinationsFor,
  type Envelope,
  type EventFamily,
  encodeFrame,
  encodeRouted,
  type Frame,
  familyOf,
  INBOX,
  identityOf,
  type Order,
  PRIVACY_QUEUE,
  pollsCheckouts,
  RECONCILER_QUEUE,
  searchTerms,
} from "@cartwire/contracts";
import { decodeEvent } from "@cartwire/providers";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  note,
  type Outcome,
  skip,
  termHash,
  traceParent,
} from "@cartwire/runtime";
import { dispatch } from "./dispatch.ts";
import { noteOrder } from "./note-order.ts";
import { type Evaluator, jsonOf, plan } from "./rules/plan.ts";

/** For what Cartwire acts on itself. */
const OWN_QUEUES: Partial<Record<EventFamily, string>> = {
  privacy: PRIVACY_QUEUE,
  app: RECONCILER_QUEUE,
  subscription: ACTITO_QUEUE,
};

export async function route(
  context: Context,
  evaluator: Evaluator,
  { head, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { broker, config } = context;
  // Its settings take part in the mapping, so they must be known first.
  if (!config.store(head.store)) await config.refresh();
  const decoded = decodeEvent(head, body, config.store(head.store)?.inbound);
  const identity = decoded.ok
    ? identityOf(decoded.event, decoded.entity)
    : { id: decoded.entityId, emails: [] };
  const { inboxSeq } = delivery;
  const terms = inboxSeq ? searchTerms(identity).map((term) => termHash(context.keys, term)) : undefined;
  note({ entityId: identity.id, inboxSeq, terms });
  if (!decoded.ok) return fail(decoded.reason, decoded.detail);
  const { event, entity } = decoded;
  const entityId = entity.id;

  const store = await config.requireStore(head.store);
  const ownQueue = head.hint ? RECONCILER_QUEUE : OWN_QUEUES[familyOf(event)];
  if (ownQueue) {
    await handOn(broker, ownQueue, encodeFrame({ ...head, ...traceParent(), entityId }, body), delivery.id);
    return done("routed", ownQueue);
  }
  if (await context.erasures.covers(store.id, identity, head.receivedAt)) {
    if (inboxSeq) await broker.erase(INBOX.name, inboxSeq);
    return skip("erased");
  }
  if (familyOf(event) === "order") await noteOrder(context, store, entity as Order);

  const isWatched =
    event === "cart.updated" &&
    !head.only &&
    !pollsCheckouts(store) &&
    destinationsFor(config.current.routes, store.id, "checkout.abandoned").length > 0;
  if (isWatched) {
    const cart = encodeRouted({
      head: { ...head, ...traceParent(), event, entityId, destination: CART_QUEUE },
      entity,
    });
    await handOn(broker, CART_QUEUE, cart, delivery.id);
  }

  const { topic, provider, origin, only } = head;
  const subject = {
    store: store.id,
    event,
    topic,
    provider,
    origin,
    only,
    json: jsonOf(event, entity, body),
  };
  const decisions = await plan(config.current, evaluator, subject);
  if (decisions.length === 0) return isWatched ? done("routed", CART_QUEUE) : skip("no-route");
  return dispatch(context, { head, body, event, entity }, decisions, delivery);
}
