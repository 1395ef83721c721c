import { digestOf, MARKS, MINUTE, type Order, type Routed } from "@cartwire/contracts";
import { FEED_PREFIX, type FeedField, type LiveFeed } from "@cartwire/contracts/live-feed";
import { type Clock, type Context, done, type Outcome, shadowed, shown, skip } from "@cartwire/runtime";

const NEW_FOR_MS = 15 * MINUTE;
const MAX_LINES = 10;

/** Built up from the allowed fields, so a field that is added to orders can never slip in. */
export function publicView(order: Order, allowed: FeedField[]): object {
  const keep = (fields: Partial<Record<FeedField, unknown>>): object =>
    Object.fromEntries(Object.entries(fields).filter(([field]) => allowed.includes(field as FeedField)));
  const { currency, total_price, shipping_address, billing_address } = order;
  // A line without a product was typed in by hand, and may name the customer.
  const lines = order.line_items
    .filter(({ product_id }) => product_id && product_id !== "0")
    .slice(0, MAX_LINES);
  return {
    ...keep({ currency, total_price, country_code: (shipping_address ?? billing_address)?.country_code }),
    line_items: lines.map(({ title, product_id, quantity, price }) =>
      keep({ title: title?.slice(0, 255), product_id, quantity, price }),
    ),
  };
}

export function unlessNew(clock: Clock, { head, entity: order }: Routed<Order>): Outcome | undefined {
  const isNew = clock.now() - Date.parse(order.created_at ?? "") <= NEW_FOR_MS;
  if (!isNew || order.test || order.cancelled_at || head.origin === "backfill")
    return skip("not-a-new-order");
  return undefined;
}

/** At most once, since a shopper would take a repeat for a second sale. */
export async function announce(
  { broker, clock }: Context,
  feed: LiveFeed,
  { head, entity: order }: Routed<Order>,
): Promise<Outcome> {
  const refusal = unlessNew(clock, { head, entity: order });
  if (refusal) return refusal;
  const marks = await broker.bucket(MARKS);
  if (!(await marks.swap(`feed.${digestOf(feed.id, head.store, order.id)}`, true, 0)))
    return skip("already-announced");
  if (feed.shadow) return shadowed([shown("this announcement", publicView(order, feed.fields))]);
  broker.connection.publish(
    `${FEED_PREFIX}.${feed.id}.${head.store}`,
    JSON.stringify(publicView(order, feed.fields)),
  );
  return done("announced");
}
