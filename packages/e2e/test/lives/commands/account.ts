import fc from "fast-check";
import { iso } from "../model/time.ts";
import { customerWebhook, mergeWebhook, newPhone } from "../world/shop.ts";
import { DELIVERY, oneIn, send } from "./send.ts";

export const hasAccount = ({ deleted, erased }) => !deleted && !erased;

export function change(world, { customer }, changes) {
  return Object.assign(customer, changes, { updated_at: iso(world.now) });
}

export function update(world, shopper, deed, changes, delivery) {
  const webhook = customerWebhook("customers/update", change(world, shopper, changes));
  return send(world, shopper, deed, webhook, delivery);
}

export const rename = {
  weight: 6,
  with: { partial: fc.boolean(), field: fc.constantFrom("first_name", "last_name"), delivery: DELIVERY },
  when: hasAccount,
  run(world, shopper, { partial, field, delivery }) {
    const changes = { [field]: `${shopper.mark}${shopper.acts}` };
    if (!partial) return update(world, shopper, `changes their ${field}`, changes, delivery);
    const { id, updated_at } = change(world, shopper, changes);
    const webhook = { topic: "customers/update", body: { id, updated_at, ...changes } };
    return send(world, shopper, `changes their ${field}, in a partial update`, webhook, delivery);
  },
};

export const changeEmail = {
  weight: 7,
  with: { delivery: DELIVERY },
  when: hasAccount,
  run(world, shopper, { delivery }) {
    if (!shopper.customer.email)
      return update(world, shopper, "gives an email", { email: shopper.firstAddress }, delivery);
    const email = `${shopper.mark.toLowerCase()}${shopper.acts}@example.com`;
    return update(world, shopper, "changes their email", { email }, delivery);
  },
};

export const changePhone = {
  weight: 4,
  with: { removes: oneIn(3), delivery: DELIVERY },
  when: hasAccount,
  run(world, shopper, { removes, delivery }) {
    const changes = { phone: removes ? null : newPhone(shopper), sms_marketing_consent: null };
    return update(world, shopper, removes ? "removes their phone" : "gives a new phone", changes, delivery);
  },
};

export const leave = {
  weight: 2,
  with: { merged: fc.boolean(), delivery: DELIVERY },
  when: hasAccount,
  run(world, shopper, { merged, delivery }) {
    shopper.deleted = true;
    return merged
      ? send(world, shopper, "is merged into another account", mergeWebhook(shopper), delivery)
      : send(world, shopper, "is deleted", { topic: "customers/delete", body: { id: shopper.id } }, delivery);
  },
};
