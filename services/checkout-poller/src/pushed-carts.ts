import {
  type BucketSpec,
  type Checkout,
  digestOf,
  entityVersion,
  isRecord,
  MAX_CHECKOUT_AGE_MS,
  MINUTE,
  personalLimits,
  type Routed,
  type RoutedEnvelope,
} from "@cartwire/contracts";
import { unpackPayload } from "@cartwire/mapping";
import { ABANDONED_TOPIC, parseJson } from "@cartwire/providers";
import { type Context, done, type Outcome, skip, wait } from "@cartwire/runtime";
import { publishFetched } from "@cartwire/shopify";
import { cartFacts, isOrdered } from "@cartwire/shoppers";
import { z } from "zod";

const Cart = z.object({ version: z.string(), announced: z.string().optional() });

export const CARTS: BucketSpec<z.infer<typeof Cart>> = {
  name: "pushed_carts",
  description: "The newest version of each pushed cart, and whether it has been announced as abandoned.",
  value: Cart,
  limits: personalLimits,
};

/** Shopify's payload has the checkout's shape, and more fields for a mapping to read. */
function payloadOf({ payload }: RoutedEnvelope): object | undefined {
  const parsed = parseJson(Buffer.from(unpackPayload(payload ?? "") ?? ""), "exact");
  return parsed.ok && isRecord(parsed.value) ? parsed.value : undefined;
}

/** The message is its own timer: it stays parked until the quiet time is over, and then acts only if none has followed it. */
export async function watchCart(
  context: Context,
  { head, entity: cart }: Routed<Checkout>,
): Promise<Outcome> {
  const store = await context.config.requireStore(head.store);
  const carts = await context.broker.bucket(CARTS);
  const key = digestOf(store.id, cart.cart_token ?? cart.id);
  // A finished one outranks all. A checkout outranks the cart that it grew from, which has no email.
  const version = `${cart.completed_at ? 2 : Number(Boolean(cart.token))} ${entityVersion(cart, head)}`;
  const known = await carts.update(key, (before) =>
    before && before.version >= version ? before : { ...before, version },
  );
  const announcement = digestOf(cart.id);
  if (known.version !== version) return skip("superseded");
  if (known.announced === announcement) return skip("already-abandoned");
  if (
    await isOrdered(
      context,
      cartFacts(context, store.id, { ...cart, updated_at: cart.updated_at ?? head.receivedAt }),
    )
  )
    return skip("ordered");
  if (cart.line_items.length === 0 && !cart.total_price) return skip("empty");

  const quietMs = context.clock.now() - Date.parse(head.receivedAt);
  if (quietMs > MAX_CHECKOUT_AGE_MS) return skip("too-old");
  // A poll takes only what has lain still for long enough.
  const remainingMs = head.origin === "poll" ? 0 : store.cartQuietMinutes * MINUTE - quietMs;
  if (remainingMs > 0) return wait("not-quiet-yet", undefined, Math.ceil(remainingMs));

  const abandoned = {
    ...(payloadOf(head) ?? cart),
    id: cart.id,
    // A cart's own token is no checkout's.
    token: cart.token,
    cart_token: cart.cart_token,
    updated_at: cart.updated_at ?? head.receivedAt,
  };
  await publishFetched(context, store, abandoned, {
    topic: ABANDONED_TOPIC,
    origin: "poll",
    correlationId: head.correlationId,
  });
  await carts.update(key, (now = known) => ({ ...now, announced: announcement }));
  return done("abandoned");
}
