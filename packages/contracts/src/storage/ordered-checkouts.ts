import { z } from "zod";
import type { Checkout } from "../entities/checkout.ts";
import type { Order } from "../entities/order.ts";
import { type BucketSpec, personalLimits } from "./buckets.ts";

export const ORDERED_CHECKOUTS: BucketSpec<string> = {
  name: "ordered_checkouts",
  description: "When each checkout became an order, under keyed hashes, so that nobody is reminded of it.",
  value: z.string(),
  limits: personalLimits,
};

// An order and its checkout share a token. GraphQL shows no checkout's token, so there they meet by email.

export function orderLinks(order: Order, byEmail: boolean): string[] {
  const links = {
    token: order.checkout_token,
    id: order.checkout_id,
    email: byEmail ? order.email?.toLowerCase() : "",
  };
  return Object.entries(links).flatMap(([kind, value]) => (value ? `${kind} ${value}` : []));
}

export function checkoutLinks({ id, token, email }: Checkout): string[] {
  return [`id ${id}`, token ? `token ${token}` : `email ${email?.toLowerCase()}`];
}
