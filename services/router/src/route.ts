import { destinationsFor, type Envelope, encodeFrame, encodeRouted, type Frame } from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  describeError,
  done,
  enqueue,
  fail,
  type Outcome,
  retry,
  StorageError,
  skip,
  traceParent,
  wait,
} from "@cartwire/runtime";
import { decodeWebhook } from "@cartwire/shopify";

export async function route(
  context: Context,
  { head, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { broker, config } = context;
  const decoded = decodeWebhook(head.topic, body);
  if (!decoded.ok) return { ...fail(decoded.reason, decoded.detail), entityId: decoded.entityId };
  const { event, entity } = decoded;
  const entityId = entity.id;

  if (!(await config.findStore(head.store)))
    return { ...retry("unknown-store", `no store "${head.store}" is configured`), entityId };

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
      return enqueue(broker, destination, routed, `${delivery.id}:${destination}`);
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
