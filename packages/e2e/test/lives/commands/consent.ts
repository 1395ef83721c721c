import fc from "fast-check";
import { checkOptOutArrived } from "../checks/consent.ts";
import { iso, MINUTE } from "../model/time.ts";
import {
  actitoProfile,
  backUp,
  cdpProfiles,
  cdsVersions,
  consentKey,
  WRITE_WORD,
} from "../world/holdings.ts";
import { consent, consentWebhook, customerWebhook, NEVER_ASKED, newPhone } from "../world/shop.ts";
import { until } from "../world/storage.ts";
import { change, hasAccount, update } from "./account.ts";
import { DELIVERY, mostly, oneIn, send } from "./send.ts";

const CHANNEL = mostly({ email: 2, sms: 1 });
const hasEmail = (shopper) => hasAccount(shopper) && shopper.customer.email;
const opts = (yes, channel) => `opts ${yes ? "in to" : "out of"} ${channel}`;

function choose(world, shopper, channel, yes, delivery) {
  const phone = shopper.customer.phone ?? (channel === "sms" ? newPhone(shopper) : null);
  const customer = change(world, shopper, { phone, [consentKey(channel)]: consent(yes, world.now) });
  return send(
    world,
    shopper,
    `${opts(yes, channel)} at the shop`,
    consentWebhook(customer, channel),
    delivery,
  );
}

export const chooseAtShop = {
  weight: 16,
  with: { channel: CHANNEL, yes: fc.boolean(), delivery: DELIVERY },
  when: ({ deleted, customer }) => !deleted && customer.email,
  run(world, shopper, { channel, yes, delivery }) {
    shopper.returned = shopper.erased;
    return choose(world, shopper, shopper.erased ? "email" : channel, yes, delivery);
  },
};

export const showAsNeverAsked = {
  weight: 3,
  with: { delivery: DELIVERY },
  when: hasEmail,
  run(world, shopper, { delivery }) {
    const changes = { email_marketing_consent: NEVER_ASKED };
    const { topic, body } = customerWebhook("customers/update", change(world, shopper, changes));
    return send(
      world,
      shopper,
      "is shown as never asked",
      { topic, body: { ...body, ...changes } },
      delivery,
    );
  },
};

/** Actito tells each store. Where Cartwire writes the choice into a shop, that shop announces it. */
async function reportFromActito(world, shopper, word) {
  for (const one of [shopper, shopper.twin].filter(({ customer }) => customer?.email === word.address)) {
    const before = one.customer.email_marketing_consent;
    await world.listing(one, { customers: one.deleted ? [] : [one.customer] }, async () => {
      await world.reportFromActito(one, word);
      await world.calm();
    });
    if (one.customer.email_marketing_consent !== before)
      await send(world, one, "has it written into the shop", consentWebhook(change(world, one), "email"));
  }
}

export const chooseAtPartner = {
  weight: 6,
  with: { by: fc.constantFrom("cdp", "cds", "actito"), channel: CHANNEL, yes: fc.boolean(), tie: oneIn(4) },
  when: (shopper) => hasEmail(shopper) && !shopper.sameBrand,
  async run(world, shopper, { by, yes, tie, ...given }) {
    // No partner has a conditional write, so a word between Cartwire's read and its write would be lost.
    await world.calm();
    world.pass(MINUTE);
    const [address, channel] = [shopper.customer.email, by === "actito" ? "email" : given.channel];
    const record = {
      cdp: cdpProfiles(world.partners, shopper)[0],
      cds: cdsVersions(world.partners, shopper, address)[0],
      actito: actitoProfile(world.partners, address),
    };
    if (!record[by]) return;

    const word = { by, channel, yes, at: world.now, address };
    world.tell(
      shopper,
      `${shopper.name} ${opts(yes, channel)} at ${by}${tie ? ", and in the same second" : ""}`,
    );
    WRITE_WORD[by](world.partners, shopper, word);
    world.note({ kind: "word", shopper, ...word });
    if (by === "actito") await reportFromActito(world, shopper, word);
    if (tie) await choose(world, shopper, channel, !yes);
  },
};

export const optOutPastValidation = {
  weight: 1.5,
  with: { channel: CHANNEL, isDown: fc.boolean() },
  when: hasEmail,
  async run(world, shopper, { channel, isDown }) {
    const { partners, storage } = world;
    await world.calm();
    world.pass(MINUTE);
    world.tell(shopper, isDown ? "LDS goes down" : "LDS forgets the store's agreements");
    const unknown = ({ revisionIdList }) => ({
      result: Object.fromEntries(revisionIdList.map((id) => [id, null])),
    });
    partners.lds.fault = ({ body }) => (isDown ? { status: 503 } : { status: 200, body: unknown(body) });

    await choose(world, shopper, channel, false);
    await world.routed();
    await until("the validator has tried", () => storage.hasTried("agreements-validator"));
    for (const queue of ["cdp", "cds"]) await until(`${queue} is done`, () => storage.isEmpty(queue));
    await checkOptOutArrived(world, shopper, channel, ["cdp", "cds"], "past a failed validation");

    world.tell(shopper, "LDS is mended, and the dead letters are retried");
    partners.lds.fault = undefined;
    await world.calm();
    await world.operate("dead-letters/retry", { all: true, reason: "invalid-agreements" });
    await world.calm();
  },
};

export const optOutAndRestore = {
  weight: 1.5,
  with: { next: fc.constantFrom("repeat", "replay", "update") },
  when: hasEmail,
  async run(world, shopper, { next }) {
    await world.calm();
    world.pass(MINUTE);
    const restore = backUp(world.partners, shopper, shopper.customer.email);
    const at = world.now;
    const replay = () => world.operate("replay", { store: shopper.store.id, since: iso(at), confirm: true });
    await choose(world, shopper, "email", false);
    await world.calm();
    world.tell(shopper, "the partners are restored from a backup that lacks this opt-out");
    restore();

    world.pass(MINUTE);
    if (next === "update") {
      await update(world, shopper, "saves their account", {});
      await world.calm();
      await checkOptOutArrived(world, shopper, "email", ["cdp", "cds"], "after a restore");
    }
    if (next === "repeat") {
      await send(world, shopper, "has the opt-out sent again", {
        ...consentWebhook(shopper.customer, "email"),
        at,
      });
    } else {
      world.tell(shopper, "the opt-out is replayed");
      await replay();
    }
    await world.calm();
    await checkOptOutArrived(world, shopper, "email", ["cdp", "cds", "actito"], "after a restore");
  },
};
