import {
  type Config,
  destinationsFor,
  type Envelope,
  type EventName,
  encodeFrame,
  encodeRouted,
  type Frame,
  familyOf,
  INBOX,
  identityOf,
  type Order,
  PRIVACY_QUEUE,
  RECONCILER_QUEUE,
  searchTerms,
  VALIDATOR_QUEUE,
} from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  describeError,
  done,
  enqueue,
  fail,
  handOn,
  note,
  type Outcome,
  retry,
  StorageError,
  skip,
  termHash,
  traceParent,
  wait,
} from "@cartwire/runtime";
import { decodeWebhook } from "@cartwire/shopify";
import { noteOrder } from "./note-order.ts";

/** A profile reaches the CDP or the CDS only through the agreements-validator. */
function firstQueue({ destinations }: Config, destination: string, event: EventName): string {
  const type = destinations.find(({ id }) => id === destination)?.type;
  return familyOf(event) === "customer" && (type === "cdp-profile" || type === "cds")
    ? VALIDATOR_QUEUE
    : destination;
}

export async function route(
  context: Context,
  { head, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { broker, config } = context;
  const decoded = decodeWebhook(head.topic, body, head.hint);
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
  const ownQueue =
    familyOf(event) === "privacy"
      ? PRIVACY_QUEUE
      : (head.hint || event === "app.uninstalled") && RECONCILER_QUEUE;
  if (ownQueue) {
    await handOn(broker, ownQueue, encodeFrame({ ...head, ...traceParent(), entityId }, body), delivery.id);
    return done("routed", ownQueue);
  }
  if (await context.erasures.covers(store.id, identity, head.receivedAt)) {
    if (inboxSeq) await broker.erase(INBOX.name, inboxSeq);
    return skip("erased");
  }
  if (familyOf(event) === "order") await noteOrder(context, store, entity as Order);

  const { only, ...envelope } = head;
  const destinations = destinationsFor(config.current.routes, head.store, event).filter(
    (id) => only?.includes(id) ?? true,
  );
  if (destinations.length === 0) return skip("no-route");

  note({ next: destinations });
  const results = await Promise.allSettled(
    destinations.map((destination) => {
      const routed = encodeRouted({
        head: { ...envelope, ...traceParent(), event, entityId, destination },
        entity,
      });
      return enqueue(
        broker,
        firstQueue(config.current, destination, event),
        routed,
        `${delivery.id}:${destination}`,
      );
    }),
  );
  const failure = results.find((result) => result.status === "rejected");
  if (!failure) return done("routed", destinations.join(", "));

  // A full queue is one destination's trouble: the others have their copy, and the router keeps its pace.
  const remaining = destinations.filter((_, index) => results[index]?.status === "rejected");
  const later = failure.reason instanceof StorageError ? wait : retry;
  return {
    ...later("not-queued", describeError(failure.reason)),
    data: encodeFrame({ ...head, only: remaining }, body),
  };
}
