import fc from "fast-check";

/** Picks by weight, and shrinks towards the first. */
export const mostly = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));

export const oneIn = (count) => fc.nat(count - 1).map((value) => value === count - 1);

export const DELIVERY = mostly({ now: 12, twice: 2, late: 4, lost: 2 });

/** Tells what the shopper did, and lets the shop's webhook about it meet its fate. */
export async function send(world, shopper, deed, webhook, delivery = "now") {
  const message = { at: world.now, ...structuredClone(webhook) };
  const fate = { now: "", twice: " (sent twice)", late: " (webhook delayed)", lost: " (webhook lost)" };
  world.tell(shopper, `${shopper.name} ${deed}${fate[delivery]}`);
  if (delivery === "late") shopper.delayed.push({ deed, arrive: () => world.post(shopper, message) });
  else if (delivery !== "lost") await world.post(shopper, message, delivery === "twice" ? 2 : 1);
}

/** The newest first, which is the worst order. */
export async function deliverDelayed(world, shopper) {
  for (const { deed, arrive } of shopper.delayed.splice(0).reverse()) {
    world.tell(shopper, `the delayed news arrives that ${shopper.name} ${deed}`);
    await arrive();
  }
}
