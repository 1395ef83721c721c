import { type CartFacts, type Checkout, DAY, digestOf, MAX_CHECKOUT_AGE_MS } from "@cartwire/contracts";
import type { Occasion } from "@cartwire/contracts/journeys";
import { KNOWN_ORDERS, remindedCarts } from "@cartwire/contracts/shoppers";
import { type Context, type Outcome, skip } from "@cartwire/runtime";
import { cartFacts, isOrdered } from "./carts.ts";
import { knowConsent } from "./customers.ts";
import { entityKey } from "./keys.ts";
import { recall, remember } from "./remember.ts";

export interface Reminder {
  kind: "checkout";
  store: string;
  id: string;
  destination: string;
  facts: CartFacts;
  /** When it was last changed. Left out for a receiver that sees the age itself. */
  idleSince?: string;
  /** No call follows at once, so it leaves its cart's turn for a checkout that may get further. */
  onlyAsks?: boolean;
  /** It takes its cart's turn for another system's reminder, so that it cannot have one later either. */
  shadow?: boolean;
}

export function reminderOf(
  context: Context,
  store: string,
  destination: string,
  checkout: Checkout,
): Reminder {
  const idleSince = checkout.updated_at ?? checkout.created_at ?? "";
  return {
    kind: "checkout",
    store,
    id: checkout.id,
    destination,
    facts: cartFacts(context, store, checkout),
    idleSince,
  };
}

/** Anything that makes a destination mail a person. */
export type Mail = Occasion | Reminder;

/**
 * Why a mail must not go now, if it must not. A message can wait for days, so every sender asks at every attempt,
 * as its last step before the call. A reminder that passes has taken its cart's one turn.
 */
export async function judgeMail(context: Context, mail: Mail): Promise<Outcome | undefined> {
  const store = mail.store === undefined ? undefined : await context.config.requireStore(mail.store);
  const at = mail.kind === "checkout" ? mail.facts.startedAt : mail.at;
  if (store?.liveSince && at && Date.parse(at) < Date.parse(store.liveSince))
    return skip("before-live", `from before the store's liveSince, ${store.liveSince}`);
  return mail.kind === "checkout" ? judgeReminder(context, mail) : judgeOccasion(context, mail);
}

async function judgeOccasion(context: Context, occasion: Occasion): Promise<Outcome | undefined> {
  const { kind, store, id, at, maxAgeDays, version = "" } = occasion;
  if (at && maxAgeDays && context.clock.now() - Date.parse(at) > maxAgeDays * DAY)
    return skip("too-old", `from more than ${maxAgeDays} days ago`);
  if (store === undefined || id === undefined) return undefined;

  const history = skip("history", "its first event was a backfill's");
  if (kind === "customer") {
    const known = await knowConsent(context, store, id);
    return known?.deletedAt ? skip("customer-deleted") : known?.history ? history : undefined;
  }
  const known = await recall(context, KNOWN_ORDERS, entityKey(store, id));
  // A version starts with its time. Within one second, the end is taken to have come last.
  if (known?.endedAt && `${known.endedAt}~` > version)
    return skip("order-ended", "cancelled, refunded or voided");
  return known?.history ? history : undefined;
}

async function judgeReminder(
  context: Context,
  { store, id, destination, facts, idleSince, onlyAsks, shadow }: Reminder,
): Promise<Outcome | undefined> {
  if (idleSince !== undefined && !(context.clock.now() - Date.parse(idleSince) <= MAX_CHECKOUT_AGE_MS))
    return skip("too-old", "last changed more than 24 hours ago");
  if (await isOrdered(context, facts)) return skip("ordered");
  if (facts.customerId && (await knowConsent(context, store, facts.customerId))?.deletedAt)
    return skip("customer-deleted");
  if (!facts.cart) return undefined;
  const own = shadow ? digestOf(id, "shadow") : digestOf(id);
  const type = context.config.current.destinations.find(({ id }) => id === destination)?.type;
  if (!type) return undefined;
  const [carts, key] = [remindedCarts(type), digestOf(destination, facts.cart)];
  const taker = onlyAsks
    ? ((await recall(context, carts, key)) ?? own)
    : await remember(context, carts, key, (first) => first ?? own);
  return taker === own ? undefined : skip("cart-reminded", "another checkout of this cart has its reminder");
}
