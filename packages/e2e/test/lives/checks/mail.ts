import { EITHER, inReminder } from "../model/consent.ts";
import { reminder, thankYou, welcome } from "../model/mail.ts";
import { cdpProfiles } from "../world/holdings.ts";
import { callsAbout, mentions, ownsCdpProfile, reporter } from "./evidence.ts";

/**
 * Holds one occasion's mails against the model: at most one; none unless some view that Cartwire can have had
 * allows it; and one if it was owed at a calm moment. Gives the views that allow the mail that went.
 */
function judge(world, shopper, { what, mails, occasions, mayBeMissing }) {
  const report = reporter(world, shopper);
  const allowing = mails.map((mail) => {
    const views = world.diary.viewsBehind(shopper, mail).map((view) => ({ view, ...mail.occasion(view) }));
    const allowed = views.filter(({ veto }) => !veto);
    if (allowed.length === 0) report(`${what}: none for one ${views.at(-1).veto}`, "it was sent");
    return allowed;
  });
  if (mails.length > 1) report(`${what}: only one`, `${mails.length} were sent`);
  const isOwed = (view) =>
    occasions.map((occasion) => occasion(view)).some(({ owed, veto }) => owed && !veto);
  if (mails.length === 0 && !mayBeMissing && world.diary.calmViews(shopper).some(isOwed))
    report(`${what}: one is sent`, "none was");
  return allowing[0] ?? [];
}

const journeys = (world, shopper, ...keys) =>
  callsAbout(world, shopper, "sfmc").filter(({ body }) => keys.includes(body.EventDefinitionKey));

async function checkWelcome(world, shopper) {
  const mails = journeys(world, shopper, "welcome").map((call) => ({ ...call, occasion: welcome }));
  const mayBeMissing = !(await ownsCdpProfile(world, shopper));
  const allowed = judge(world, shopper, { what: "welcome", mails, occasions: [welcome], mayBeMissing });
  const to = mails[0]?.body.ContactKey;
  if (allowed.length > 0 && !allowed.some(({ address }) => address === to))
    reporter(world, shopper)("welcome: to the newest address", `it went to ${to}`);
}

function checkThankYou(world, shopper, { id }) {
  const occasion = (view) => thankYou(view, id);
  const mails = journeys(world, shopper, "thanks")
    .filter(({ body }) => body.Data.OrderId === `${id}`)
    .map((call) => ({ ...call, occasion }));
  const allowed = judge(world, shopper, { what: "thank-you", mails, occasions: [occasion] });
  if (allowed.length === 0) return;

  const report = reporter(world, shopper);
  const { TotalPrice } = mails[0].body.Data;
  const { order } = allowed.find((one) => one.order.total === TotalPrice) ?? {};
  if (!order) return report("thank-you: it has the current total", `it says ${TotalPrice}`);
  // The two stores of one brand write their lines into one table.
  if (shopper.sameBrand) return;
  const rows = [...world.partners.sfmc.rows].filter(([key]) =>
    key.startsWith(`${shopper.store.orders} ${id} `),
  );
  const listed = (lines) => lines.filter(([, quantity]) => quantity > 0).join("; ");
  const shown = listed(rows.map(([, { Sku, Quantity }]) => [Sku, Quantity]));
  if (shown !== listed(order.quantities)) report("thank-you: it has the current lines", `they are ${shown}`);
}

/** For each partner, the calls that remind of a checkout. */
const REMINDERS = {
  sfmc: (world, shopper, id) =>
    journeys(world, shopper, "known", "unknown").filter(({ body }) => body.Data["checkout-id"] === id),
  hook: (world, shopper, id) =>
    callsAbout(world, shopper, "hook").filter(
      ({ body }) => body.type === "checkout.abandoned" && body.data.id === `${id}`,
    ),
  // Only a new row starts a scenario.
  actito: (world, _, id) =>
    world.calls.filter(({ table, body }) => table === "4" && body.abandonedCartId === `${id}`).slice(0, 1),
};

async function checkReminder(world, shopper, partner, checkouts) {
  const occasionOf = (id) => (view) => reminder(view, id, partner);
  const mails = checkouts.flatMap(({ id }) =>
    REMINDERS[partner](world, shopper, id).map((call) => ({ ...call, occasion: occasionOf(id) })),
  );
  const occasions = checkouts.map(({ id }) => occasionOf(id));
  // The first call takes the cart's one turn, since it may have landed. While it waits to be repeated, it can grow
  // too old, or its buyer can order.
  const { entries } = world.diary;
  const hadToWait = entries.some((entry) => entry.kind === "recovery" && entry.partner === partner);
  const isOvertaken = shopper.orders.length > 0 || entries.some(({ kind }) => kind === "wait");
  const mayBeMissing = checkouts.length > 1 && hadToWait && isOvertaken;
  const allowed = judge(world, shopper, { what: `${partner} reminder`, mails, occasions, mayBeMissing });
  if (partner !== "sfmc" || allowed.length === 0) return;

  const report = reporter(world, shopper);
  const { ContactKey, EventDefinitionKey, Data } = mails[0].body;
  const isKnown = EventDefinitionKey === "known";
  // A twin who was deleted before the CDP heard of them has lost no race, so the names in the profile decide too.
  const owns = await ownsCdpProfile(world, shopper);
  const isTheirs = (one) => owns || (mentions(one, shopper.mark) && !mentions(one, shopper.twin.mark));
  const profile = cdpProfiles(world.partners, shopper).find(isTheirs);
  if (ContactKey !== (isKnown ? profile?.IndividualId : allowed[0].checkout.email))
    report("sfmc reminder: it goes to its own buyer", `it went to ${ContactKey}`);
  const said = Data.buyer_accepts_marketing;
  if (!allowed.some(({ view, checkout }) => [EITHER, said].includes(inReminder(view, checkout, isKnown))))
    report("sfmc reminder: it has the newest consent", `buyer_accepts_marketing is ${said}`);
}

export async function checkMail(world, shopper) {
  await checkWelcome(world, shopper);
  for (const order of shopper.orders) checkThankYou(world, shopper, order);
  // Actito files rows under Shopify's ids, which in reality never collide.
  const partners = shopper.sameOrderIds ? ["sfmc", "hook"] : ["sfmc", "hook", "actito"];
  for (const cart of new Set(shopper.checkouts.map(({ cart_token }) => cart_token))) {
    const checkouts = shopper.checkouts.filter(({ cart_token }) => cart_token === cart);
    for (const partner of partners) await checkReminder(world, shopper, partner, checkouts);
  }
}
