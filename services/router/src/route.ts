import {
  type Config,
  destinationsFor,
  type Envelope,
  type EventName,
  encodeFrame,
  encodeRouted,
  type Frame,
  familyOf,
  type Order,
  RECONCILER_QUEUE,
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
  type Outcome,
  retry,
  StorageError,
  skip,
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
  if (!decoded.ok) return { ...fail(decoded.reason, decoded.detail), entityId: decoded.entityId };
  const { event, entity } = decoded;
  const entityId = entity.id;

  const store = await config.requireStore(head.store);
  if (head.hint || event === "app.uninstalled") {
    await handOn(
      broker,
      RECONCILER_QUEUE,
      encodeFrame({ ...head, ...traceParent(), entityId }, body),
      delivery.id,
    );
    return { ...done("routed", RECONCILER_QUEUE), entityId };
  }
  if (familyOf(event) === "order") await noteOrder(context, store, entity as Order);

  const { only, ...envelope } = head;
  const destinations = destinationsFor(config.current.routes, head.store, event).filter(
    (id) => only?.includes(id) ?? true,
  );
  if (destinations.length === 0) return { ...skip("no-route"), entityId };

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
  if (!failure) return { ...done("routed", destinations.join(", ")), entityId };

  // A full queue is one destination's trouble: the others have their copy, and the router keeps its pace.
  const remaining = destinations.filter((_, index) => results[index]?.status === "rejected");
  const later = failure.reason instanceof StorageError ? wait : retry;
  const data = encodeFrame({ ...head, only: remaining }, body);
  return { ...later("not-queued", describeError(failure.reason)), entityId, data };
}
