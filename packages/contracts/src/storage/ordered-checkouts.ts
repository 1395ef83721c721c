import { z } from "zod";
import { pollsCheckouts, type Store } from "../config/store.ts";
import type { Checkout } from "../entities/checkout.ts";
import type { Order } from "../entities/order.ts";
import { type BucketSpec, personalLimits } from "./buckets.ts";

export const ORDERED_CHECKOUTS: BucketSpec<string> = {
  name: "ordered_checkouts",
  description: "When each checkout became an order, under keyed hashes, so that nobody is reminded of it.",
  value: z.string(),
  limits: personalLimits,
};

// An order and its checkout share a token. GraphQL shows no checkout's token, and other providers have none, so there they meet by email.

export function orderLinks(order: Order, store: Store): string[] {
  const byEmail = store.provider !== "shopify" || store.admin?.api === "graphql";
  const links = {
    token: order.checkout_token,
    id: order.checkout_id,
    cart: pollsCheckouts(store) ? "" : order.cart_token,
    email: byEmail ? order.email?.toLowerCase() : "",
  };
  return Object.entries(links).flatMap(([kind, value]) => (value ? `${kind} ${value}` : []));
}

export function checkoutLinks({ id, token, cart_token, email }: Checkout): string[] {
  if (token) return [`id ${id}`, `token ${token}`];
  return [`id ${id}`, `email ${email?.toLowerCase()}`, ...(cart_token ? [`cart ${cart_token}`] : [])];
}
