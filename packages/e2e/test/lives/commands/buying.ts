import fc from "fast-check";
import { DAY, iso } from "../model/time.ts";
import { edited, newCheckout, newOrder } from "../world/shop.ts";
import { PAST } from "./entrance.ts";
import { DELIVERY, mostly, oneIn, send } from "./send.ts";

const canBuy = ({ deleted, customer }) => !deleted && customer.email;
const WHEN = mostly({ now: 12, "just before the reconciler": 1, "before liveSince": 1 });

/** Nothing is backdated after an erasure, or past a day on which it would have been heard of. */
function circumstances(world, shopper, { when, guest }) {
  const isPast = when !== "now" && !shopper.erased && world.now - world.startedAt < DAY / 2;
  const asGuest = guest && !shopper.sameAddress;
  shopper.returned = shopper.erased;
  return {
    asGuest,
    at: isPast ? world.startedAt - PAST[when] : world.now,
    how: `${asGuest ? " as a guest" : ""}${isPast ? `, dated ${when}` : ""}`,
  };
}

const FATES = {
  edits: edited,
  cancels: (_, now) => ({ cancelled_at: iso(now) }),
  "is refunded for": () => ({ financial_status: "refunded" }),
};
const UNPAID_FATES = {
  edits: () => ({ financial_status: "paid" }),
  cancels: FATES.cancels,
  "is refunded for": () => ({ financial_status: "voided" }),
};
const isOpen = (order) =>
  order && !order.cancelled_at && ["paid", "pending"].includes(order.financial_status);

export const order = {
  weight: 12,
  with: {
    state: mostly({ paid: 7, unpaid: 2, imported: 1 }),
    when: WHEN,
    guest: oneIn(6),
    delivery: DELIVERY,
  },
  when: canBuy,
  run(world, shopper, { state, delivery, ...given }) {
    const { asGuest, at, how } = circumstances(world, shopper, given);
    const body = newOrder(shopper, asGuest, at);
    if (state === "unpaid") body.financial_status = "pending";
    if (state === "imported" && !shopper.erased) body.processed_at = iso(at - 300 * DAY);
    const deed = `places ${state} order ${shopper.orders.push(body)}${how}`;
    return send(world, shopper, deed, { topic: "orders/create", body }, delivery);
  },
};

export const changeOrder = {
  weight: 14,
  with: { fate: mostly({ edits: 2, cancels: 1, "is refunded for": 1 }), delivery: DELIVERY },
  when: ({ orders, erased }) => isOpen(orders.at(-1)) && !erased,
  run(world, shopper, { fate, delivery }) {
    const body = shopper.orders.at(-1);
    const isPaid = body.financial_status === "paid";
    Object.assign(body, (isPaid ? FATES : UNPAID_FATES)[fate](body, world.now), {
      updated_at: iso(world.now),
    });
    const verb = isPaid ? fate : ({ edits: "pays", "is refunded for": "voids" }[fate] ?? fate);
    const topic = { cancels: "orders/cancelled", pays: "orders/paid" }[verb] ?? "orders/updated";
    return send(world, shopper, `${verb} order ${shopper.orders.length}`, { topic, body }, delivery);
  },
};

/** No cart outlasts a month in which nobody touches it. */
const hasCart = (now) => (checkout) => now - Date.parse(checkout.updated_at) < 30 * DAY;

export const abandonCheckout = {
  weight: 9,
  with: {
    sameCart: fc.boolean(),
    withoutLink: oneIn(6),
    ticked: fc.boolean(),
    when: WHEN,
    guest: oneIn(5),
    late: oneIn(3),
  },
  when: canBuy,
  async run(world, shopper, { sameCart, withoutLink, ticked, late, ...given }) {
    const { asGuest, at, how } = circumstances(world, shopper, given);
    const body = { ...newCheckout(shopper, asGuest, at), buyer_accepts_marketing: ticked };
    const before = sameCart && !shopper.erased && shopper.checkouts.findLast(hasCart(world.now));
    if (before) body.cart_token = before.cart_token;
    if (withoutLink) body.abandoned_checkout_url = null;

    const traits = [
      before && " of the same cart",
      withoutLink && " without a link",
      ticked && ", box ticked",
    ];
    const deed = `abandons checkout ${shopper.checkouts.push(body)}${traits.filter(Boolean).join("")}${how}`;
    world.tell(shopper, `${shopper.name} ${deed}${late ? " (polled later)" : ""}`);
    const arrive = () => world.now - at < DAY - PAST["before liveSince"] && world.poll(shopper, body);
    if (late) shopper.delayed.push({ deed, arrive });
    else await arrive();
  },
};
