import { type CartFacts, type Checkout, normalEmail, type Order } from "@cartwire/contracts";
import { ORDERED_CHECKOUTS } from "@cartwire/contracts/shoppers";
import type { Context } from "@cartwire/runtime";
import { recall } from "./remember.ts";

type Links = [kind: "id" | "token" | "cart" | "customer" | "email", value: string | null | undefined][];

function hashed({ keys }: Context, store: string, links: Links): string[] {
  return [...new Set(links.flatMap(([kind, value]) => (value ? keys.hash(store, `${kind} ${value}`) : [])))];
}

/** Shopify adds a key to the token in some places, and not in others. */
function cartOf({ cart_token }: Order | Checkout): string | undefined {
  return cart_token?.replace(/\?key=.*/s, "");
}

function buyerOf({ email, customer }: Order | Checkout): Links {
  return [
    ["customer", customer?.id],
    ["email", normalEmail(email)],
    ["email", normalEmail(customer?.email)],
  ];
}

/** The keys under which an order meets checkouts: its own by a token, and its buyer's others by the person. */
export function orderLinks(context: Context, store: string, order: Order): string[] {
  return hashed(context, store, [
    ["id", order.checkout_id],
    ["token", order.checkout_token],
    ["cart", cartOf(order)],
    ["email", normalEmail(order.contact_email)],
    ...buyerOf(order),
  ]);
}

export function cartFacts(context: Context, store: string, checkout: Checkout): CartFacts {
  const [{ id, token }, cart_token] = [checkout, cartOf(checkout)];
  // A cart without a checkout has only its own token to meet its order by.
  const [own, since]: [Links, Links] = token
    ? [[["token", token]], [["cart", cart_token]]]
    : [[["cart", cart_token]], []];
  return {
    startedAt: checkout.created_at ?? checkout.updated_at ?? "",
    completed: Boolean(checkout.completed_at),
    own: hashed(context, store, [["id", id], ...own]),
    buyer: hashed(context, store, [...since, ...buyerOf(checkout)]),
    customerId: checkout.customer?.id ?? undefined,
    cart: hashed(context, store, [["cart", cart_token]])[0],
  };
}

/** Whether this checkout has become an order, or its shopper has ordered since it began. */
export async function isOrdered(
  context: Context,
  { completed, own, buyer, startedAt }: CartFacts,
): Promise<boolean> {
  const orderedAt = (links: string[]): Promise<(string | undefined)[]> =>
    Promise.all(links.map((link) => recall(context, ORDERED_CHECKOUTS, link)));
  return (
    completed ||
    (await orderedAt(own)).some((at) => at !== undefined) ||
    (await orderedAt(buyer)).some((at) => at !== undefined && at >= startedAt)
  );
}
