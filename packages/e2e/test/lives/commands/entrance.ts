import fc from "fast-check";
import { DAY, HOUR, MINUTE } from "../model/time.ts";
import { olderCdpProfile, WRITE_WORD } from "../world/holdings.ts";
import { consent, consentWebhook, customerWebhook, newCustomer } from "../world/shop.ts";
import { DELIVERY, mostly, oneIn, send } from "./send.ts";

/** How long before the crowd's day. Cartwire went live one hour before it. */
export const PAST = {
  "just before the reconciler": 30 * MINUTE,
  "before liveSince": 3 * HOUR,
  "years ago": 700 * DAY,
};

export const ENTRANCE = fc.record({
  when: mostly({ now: 7, "just before the reconciler": 1, "before liveSince": 1, "years ago": 3 }),
  withoutEmail: oneIn(8),
  optsIn: fc.boolean(),
  held: mostly({ nothing: 3, "an opt-in": 1, "an opt-out": 1 }),
  delivery: DELIVERY,
});

/** Actito shows no date, so what it held counts as older than any word. */
function holdAlready(world, shopper, yes) {
  world.partners.cdp.profiles.push(olderCdpProfile(shopper));
  for (const by of ["cdp", "cds", "actito"]) {
    const at = by === "actito" ? 0 : world.startedAt - DAY;
    const word = { by, channel: "email", yes, at, address: shopper.firstAddress, held: true };
    WRITE_WORD[by](world.partners, shopper, word);
    world.note({ kind: "word", shopper, ...word });
  }
}

/** How a life begins. */
export async function enter(world, shopper, { when, withoutEmail, optsIn, held, delivery }) {
  const isFirstOfPair = !shopper.twin.customer;
  if (held !== "nothing" && !shopper.sameBrand && (isFirstOfPair || !shopper.sameAddress)) {
    world.tell(shopper, `the partners hold ${held} of ${shopper.name} from yesterday, by another source`);
    holdAlready(world, shopper, held === "an opt-in");
  }
  const at = when === "now" ? world.now : world.startedAt - PAST[when];
  const customer = newCustomer(shopper, withoutEmail ? null : shopper.firstAddress, at);
  shopper.customer = customer;
  if (optsIn && !withoutEmail) customer.email_marketing_consent = consent(true, at);

  const signUp = `${when === "now" ? "signs up" : `signed up ${when}`} at ${shopper.store.id}`;
  const deed = withoutEmail ? `${signUp} without an email` : signUp;
  if (when === "years ago")
    return world.tell(shopper, `${shopper.name} ${deed}${optsIn && !withoutEmail ? ", and opted in" : ""}`);
  await send(world, shopper, deed, { ...customerWebhook("customers/create", customer), at }, delivery);
  if (optsIn && !withoutEmail)
    await send(world, shopper, "ticks the box", { ...consentWebhook(customer, "email"), at });
}
