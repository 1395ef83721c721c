import { isRecord, Order } from "@cartwire/contracts";
import { z } from "zod";

/** A shipping line that an edit has removed stays in the payload, with a mark. Nobody pays for it. */
function withoutRemovedShipping(order: unknown): unknown {
  if (!isRecord(order) || !Array.isArray(order.shipping_lines)) return order;
  const isRemoved = (line: unknown): boolean => isRecord(line) && line.is_removed === true;
  return { ...order, shipping_lines: order.shipping_lines.filter((line) => !isRemoved(line)) };
}

export const OrderPayload = z.preprocess(withoutRemovedShipping, Order);
