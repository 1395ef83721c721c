import { isRecord } from "@cartwire/contracts";
import { parseJson } from "@cartwire/providers";
import type { Payload } from "@cartwire/shopify";

/** As much of one version of an order as it takes to count it, and to tell whether it has changed. */
export interface Facts {
  name?: string;
  createdAt: number;
  updatedAt: number;
  currency: string;
  total?: string;
  /** After edits and refunds, which leave `total` as it is. */
  currentTotal?: string;
  /** How many a partly refunded order has. Its status does not show a second one. */
  refunds?: number;
  status: string;
  isCancelled: boolean;
  isFulfilled: boolean;
}

export function timeOf(value: unknown): number {
  return Date.parse(String(value)) || 0;
}

function refundsOf(order: Payload, body: Uint8Array | undefined): number | undefined {
  const parsed = body && parseJson(body, "rounded");
  const { refunds } = parsed?.ok && isRecord(parsed.value) ? parsed.value : order;
  return Array.isArray(refunds) ? refunds.length : undefined;
}

/** A decoded order has no refunds, so they are read from the `body` that it came in. */
export function factsOf(order: Payload, body?: Uint8Array): Facts {
  const text = (value: unknown): string | undefined =>
    value === undefined || value === null ? undefined : String(value);
  return {
    name: text(order.name),
    createdAt: timeOf(order.created_at),
    updatedAt: timeOf(order.updated_at ?? order.created_at),
    currency: text(order.currency) || "?",
    total: text(order.total_price),
    currentTotal: text(order.current_total_price),
    refunds: order.financial_status === "partially_refunded" ? refundsOf(order, body) : undefined,
    status: text(order.financial_status) ?? "",
    isCancelled: Boolean(order.cancelled_at),
    isFulfilled: order.fulfillment_status === "fulfilled",
  };
}

/** A figure that only one of the two states is no difference: the APIs and the webhooks have different fields. */
export function isSameState(a: Facts, b: Facts): boolean {
  const agree = (key: "total" | "currentTotal" | "refunds"): boolean =>
    a[key] === undefined || b[key] === undefined || a[key] === b[key] || Number(a[key]) === Number(b[key]);
  return (
    a.status === b.status &&
    a.isCancelled === b.isCancelled &&
    a.isFulfilled === b.isFulfilled &&
    agree("total") &&
    agree("currentTotal") &&
    agree("refunds")
  );
}
