import { type Amendment, isoTime, type Order, type OrderState } from "@cartwire/contracts";
import { decimal, sum } from "./convert.ts";

export type Heard = Amendment & { receivedAt: string };

function refundStatus({ total_price }: Order, amendments: Heard[]): string | undefined {
  const refunds = amendments.flatMap(({ refund }) => (refund?.counts ? refund : []));
  if (refunds.length === 0) return undefined;
  const addsUp = total_price && sum(refunds.map(({ amount }) => amount)).gte(decimal(total_price));
  return addsUp || refunds.some(({ isFull }) => isFull) ? "refunded" : "partially_refunded";
}

/**
 * What the amendments change about a version, whatever order they came in. Undefined if it shows them all already.
 * `revision` milliseconds are added to the time, so that a state outranks those that were worked out from less.
 */
export function amendedState(order: Order, amendments: Heard[], revision: number): OrderState | undefined {
  const changedAt = order.updated_at ?? order.created_at ?? "";
  const news = amendments
    .filter(({ at, refund }) => refund || !at || at >= changedAt)
    .map((one) => ({ ...one, at: one.at ?? one.receivedAt }))
    .sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  const last = news.at(-1);
  if (!last) return undefined;

  const state: OrderState = {
    updated_at: isoTime(Math.max(Date.parse(changedAt), Date.parse(last.at)) + revision),
  };
  for (const { at, status } of news) {
    const { isCancelled, ...named } = status ?? {};
    Object.assign(state, named);
    if (isCancelled !== undefined) state.cancelled_at = isCancelled ? at : null;
  }
  const refunded = refundStatus(order, news);
  return refunded ? { ...state, financial_status: refunded } : state;
}
