import { type Envelope, type Frame, isoTime, triggerTime } from "@cartwire/contracts";
import { decodeWebhook, kindOf } from "@cartwire/providers";
import {
  type Context,
  type Delivery,
  done,
  fail,
  type Outcome,
  skip,
  storeInInbox,
  wait,
} from "@cartwire/runtime";
import { adminApi, adminClient, publishFetched } from "@cartwire/shopify";

/** More than this would fill the consumer's slots with one store's hints while other stores' wait. */
const MAX_WAITING_PER_STORE = 2;

/** Fetch before process: puts the resource as it is now into the inbox, in the place of the webhook that named it. */
export async function fetchHinted(
  context: Context,
  { head, body }: Frame<Envelope>,
  delivery: Delivery,
): Promise<Outcome> {
  const { admin, ...rest } = await context.config.requireStore(head.store);
  const { hint: _, ...envelope } = head;
  const { event, entityId } = head;
  const kind = kindOf(event);
  if (!event || !kind || !entityId) return fail("unreadable-message", "the hint names no order or customer");

  const store = admin && { ...rest, admin };
  if (store && adminClient(context, store).waiting >= MAX_WAITING_PER_STORE) return wait("rate-budget");
  const payload =
    store &&
    (await delivery.via(store.id, () => adminApi(context, store, delivery.signal).read(kind, entityId)));
  if (payload) {
    const triggeredAt = triggerTime(isoTime(context.clock.now()));
    await publishFetched(context, store, payload, { ...envelope, origin: "poll", triggeredAt });
    return done("fetched");
  }

  // The API hides what was deleted, and orders older than 60 days. The webhook is then the best that there is.
  if (!decodeWebhook(head.topic, body).ok)
    return skip("gone", "the shop no longer has it, and the webhook holds only its id");
  await storeInInbox(context.broker, { ...envelope, event }, body, delivery.id);
  return done("taken-as-sent");
}
