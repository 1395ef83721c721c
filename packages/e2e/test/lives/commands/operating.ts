import fc from "fast-check";
import { checkErasure } from "../checks/erasure.ts";
import { sinceExpiry } from "../model/profile.ts";
import { DAY, iso, MINUTE } from "../model/time.ts";
import { newCustomer } from "../world/shop.ts";
import { EXPIRING, until } from "../world/storage.ts";
import { deliverDelayed } from "./send.ts";

export const catchUp = { weight: 8, when: ({ delayed }) => delayed.length > 0, run: deliverDelayed };

const fetching = (action, weight) => ({
  weight,
  when: ({ returned }) => !returned,
  run(world, shopper) {
    world.tell(shopper, `a ${action} reads ${shopper.name}'s records`);
    const { customer, orders, deleted, erased } = shopper;
    return world.fetch(shopper, action, { customers: deleted ? [] : [erased?.customer ?? customer], orders });
  },
});
export const reconcile = fetching("reconcile", 5);
export const backfill = fetching("backfill", 1.2);

export const replay = {
  weight: 1,
  async run(world, shopper) {
    world.tell(shopper, `the events of ${shopper.store.id} are replayed`);
    await world.routed();
    await world.operate("replay", { store: shopper.store.id, confirm: true });
    await until("the replay is routed", () => world.storage.isEmpty("router"));
  },
};

/** Mail that waits for its partner grows old. */
export const waitForDays = {
  weight: 1.5,
  with: { days: fc.constantFrom(2, 8) },
  when: (_, { outage }) => outage?.partner === "sfmc",
  touchesAll: true,
  async run(world, _, { days }) {
    world.tell(undefined, `${days} days pass`);
    await world.routed();
    world.pass(days * DAY);
    world.note({ kind: "wait" });
  },
};

export const expire = {
  weight: 0.7,
  with: { days: fc.constantFrom(30, 30, 400) },
  touchesAll: true,
  async run(world, _, { days }) {
    // No webhook is a month late.
    for (const shopper of Object.values(world.cast)) await deliverDelayed(world, shopper);
    await world.calm();
    world.tell(undefined, `${days} days pass, and Cartwire's records expire`);
    world.pass((days + 1) * DAY);
    await world.storage.purge(EXPIRING[days]);
    world.note({ kind: "expiry", days });
    await world.calm();
  },
};

/** The addresses that Cartwire can tie to the customer's id. */
const linked = (world, shopper) =>
  sinceExpiry(world.diary.view(shopper)).flatMap(({ fields }) => fields?.email ?? []);

async function redact(world, { store, id, customer, orders }) {
  const receipts = async () => (await world.replica.api("audit")).items.filter(({ receipt }) => receipt);
  const before = (await receipts()).length;
  const body = {
    shop_id: 1,
    shop_domain: `${store.id}.myshopify.com`,
    customer: { id, email: customer.email },
    orders_to_redact: orders.map((order) => order.id),
  };
  await world.system.post("customers/redact", body, { store: store.id });
  await until("there is a receipt", async () => (await receipts()).length > before);
  return (await receipts())[0].receipt;
}

export const erase = {
  weight: 2.2,
  with: { how: fc.constantFrom("customer id", "email", "customers/redact") },
  when(shopper, world) {
    const asGuest = [...shopper.orders, ...shopper.checkouts].filter(({ customer }) => !customer);
    const isFindable = asGuest.every(({ email }) => linked(world, shopper).includes(email));
    return isFindable && !shopper.erased && !shopper.sameAddress && !shopper.sameBrand;
  },
  async run(world, shopper, given) {
    const email = linked(world, shopper).at(-1);
    const how = given.how === "email" && !email ? "customer id" : given.how;
    world.tell(shopper, `${shopper.name} is erased by ${how}`);
    await world.routed();
    const asked = { moment: world.diary.moment, view: world.diary.view(shopper) };
    const who = how === "email" ? { email } : { store: shopper.store.id, customerId: `${shopper.id}` };
    const receipt = await (how === "customers/redact"
      ? redact(world, shopper)
      : world.operate("privacy/erase", who));
    world.note({ kind: "erasure", shopper });

    // Should they come back, it is under another name, so that the old one can only be a leak.
    const { customer, mark } = shopper;
    shopper.erased = { customer, mark, receipt, asked, moment: world.diary.moment };
    shopper.mark = `New${shopper.name}Of${world.crowds}x`;
    shopper.customer = { ...newCustomer(shopper, customer.email, 0), created_at: iso(world.now + MINUTE) };
    await checkErasure(world, shopper);
  },
};
