import {
  type CartFacts,
  type Checkout,
  type Customer,
  type Envelope,
  type EventName,
  type Frame,
  familyOf,
  isVersion,
  type Order,
  type Store,
} from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { acceptsMarketing, cartFacts, noteCustomer, noteOrder, withNewestConsent } from "@cartwire/shoppers";
import { announceWithdrawals } from "./withdrawals.ts";

export interface Decoded extends Frame<Envelope> {
  event: EventName;
  entity: { id: string };
}

export interface Learned extends Decoded {
  /** The entity with the newest consent that is known, for the routes' rules and for webhooks. */
  current: { id: string };
  withdrawal?: boolean;
  cart?: CartFacts;
}

/** Records what an event says about a shopper. It comes before any copy is queued, so no sender knows less. */
export async function learn(context: Context, store: Store, decoded: Decoded, id: string): Promise<Learned> {
  const { head, event, entity } = decoded;
  if (head.derived) return { ...decoded, withdrawal: true, current: entity };
  if (familyOf(event) === "customer") {
    const { consent, withdrawn } = await noteCustomer(context, store, { ...head, event }, entity);
    if (isVersion({ event })) await announceWithdrawals(context, decoded, consent, withdrawn, id);
    const withdrawal = withdrawn.length > 0 || event === "customer.deleted";
    return { ...decoded, withdrawal, current: withNewestConsent(entity as Customer, consent) };
  }
  if (event === "checkout.abandoned") {
    const checkout = entity as Checkout;
    const current = {
      ...checkout,
      buyer_accepts_marketing: await acceptsMarketing(context, store.id, checkout),
    };
    return { ...decoded, current, cart: cartFacts(context, store.id, checkout) };
  }
  if (familyOf(event) === "order") await noteOrder(context, store, head, entity as Order);
  return { ...decoded, current: entity };
}
