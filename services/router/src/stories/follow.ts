import {
  digestOf,
  type Envelope,
  type EventName,
  entityVersion,
  eventIdOf,
  type Frame,
  familyOf,
  hasEnded,
  type Order,
  type Store,
} from "@cartwire/contracts";
import { amendedState, type Mapping, providerNamed, restate } from "@cartwire/providers";
import { type Context, storeInInbox, traceParent } from "@cartwire/runtime";
import { findOrder } from "./find-order.ts";
import { STORIES, type Story, UNTOLD, withAmendment, withCreation, withVersion } from "./story.ts";

type Restated = NonNullable<Envelope["restated"]>;

export interface Followed extends Pick<Mapping, "event" | "entity"> {
  /** What has become of the amendment that it brought. */
  amending?: "order-amended" | "order-not-held";
}

async function tell(
  { broker }: Context,
  store: Store,
  orderId: string,
  join: (story: Story) => Story,
): Promise<Story> {
  return (await broker.bucket(STORIES)).update(digestOf(store.id, orderId), (story = UNTOLD) => join(story));
}

/** Puts a version into the inbox again, byte for byte, so that replays, searches and erasures meet it like any event. */
function publishAgain(
  { broker }: Context,
  { head, body }: Frame<Envelope>,
  { receivedAt, correlationId }: Envelope,
  restated: Restated,
): Promise<void> {
  const { schemaVersion, store, provider, topic, triggeredAt } = head;
  const deliveryId = digestOf(head.eventId, JSON.stringify(restated));
  const envelope = {
    ...{
      schemaVersion,
      store,
      provider,
      topic,
      triggeredAt,
      receivedAt,
      correlationId,
      deliveryId,
      restated,
    },
    ...traceParent(),
    eventId: eventIdOf(store, deliveryId),
    event: restated.event,
    origin: "poll" as const,
  };
  return storeInInbox(broker, envelope, body, deliveryId);
}

function eventOf(said: Mapping, isCreation: boolean, order: Order): EventName {
  if (isCreation) return "order.created";
  if (said.event !== "order.created" && said.event !== "order.paid") return said.event;
  const isPayment = said.event === "order.paid" || said.isPurchase;
  return isPayment && !hasEnded(order) ? "order.paid" : "order.updated";
}

async function followVersion(
  context: Context,
  store: Store,
  { head, body }: Frame<Envelope>,
  said: Mapping,
): Promise<Followed> {
  const { eventId, receivedAt } = head;
  const [sent, isReplay] = [said.entity as Order, head.origin === "replay"];
  const version = entityVersion(sent, { ...head, event: said.event });
  const creates = said.event === "order.created" || said.isPurchase;
  const { createdBy, newest } = await tell(context, store, sent.id, (story) =>
    withVersion(
      creates ? withCreation(story, eventId) : story,
      { version, eventId, receivedAt },
      isReplay ? undefined : sent,
    ),
  );
  const state = newest?.version === version ? newest.state : undefined;
  const order = restate(sent, state);
  const isCreation = createdBy === eventId;
  // A route may take only one of the things that this event stands for.
  const alsoTells: EventName[] = [];
  if (isCreation && said.isPurchase && !hasEnded(order)) alsoTells.push("order.paid");
  if (state) alsoTells.push("order.updated");
  for (const event of isReplay || head.only ? [] : alsoTells)
    await publishAgain(context, { head, body }, head, { event, state });
  return { event: eventOf(said, isCreation, order), entity: order };
}

async function followAmendment(
  context: Context,
  store: Store,
  head: Envelope,
  { orderId, ...amendment }: NonNullable<Mapping["amends"]>,
): Promise<Followed["amending"]> {
  const heard = { ...amendment, id: digestOf(amendment.id ?? head.eventId), receivedAt: head.receivedAt };
  const { newest, amendments, revision } = await tell(context, store, orderId, (story) =>
    withAmendment(story, heard),
  );
  // An order that comes later finds the amendment in its story.
  const found = await findOrder(context, store, orderId, newest);
  if (!found) return "order-not-held";
  const state = amendedState(found.order, amendments, revision);
  if (!state) return undefined;
  await publishAgain(context, found, head, { event: "order.updated", state });
  return "order-amended";
}

/** For a shop that tells of an order in pieces: each order is created once, and its amendments reach it. */
export async function followOrder(
  context: Context,
  store: Store,
  frame: Frame<Envelope>,
  said: Mapping,
): Promise<Followed> {
  const { head } = frame;
  if (head.restated || !providerNamed(head.provider)?.tellsInPieces) return said;
  if (familyOf(said.event) === "order") return followVersion(context, store, frame, said);
  if (!said.amends || head.only) return said;
  return { ...said, amending: await followAmendment(context, store, head, said.amends) };
}
