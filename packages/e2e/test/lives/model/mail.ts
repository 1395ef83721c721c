import { field, isDeleted } from "./profile.ts";
import { DAY, latest } from "./time.ts";

// An occasion says of a view why its mail must not go (`veto`), and whether it is owed if nothing forbids it.

export const MAX_AGE_DAYS = 7;

const firstOf = (vetoes) => Object.keys(vetoes).find((reason) => vetoes[reason]);

function history(view, facts, since) {
  return {
    "that began as history": facts[0].origin === "backfill",
    "that is too old": view.now - since > MAX_AGE_DAYS * DAY,
    "from before liveSince": since < view.liveSince,
  };
}

const unheard = (view) => ({ veto: view.erasure ? "of an erased person" : "that nobody announced" });

export function welcome(view) {
  const versions = view.all("customer");
  const signUp = versions.find((fact) => fact.signUp);
  if (!signUp) return unheard(view);
  const address = field(view, "email");
  const veto = firstOf({
    ...history(view, versions, signUp.createdAt),
    "that was deleted": isDeleted(view),
    "without an address": !address,
  });
  return { veto, owed: signUp.origin !== "backfill", address };
}

export function thankYou(view, id) {
  const versions = view.all("order").filter((fact) => fact.id === id);
  const order = latest(versions);
  if (!order) return unheard(view);
  const veto = firstOf({
    ...history(view, versions, order.placedAt),
    "that is unpaid, cancelled or refunded": !order.paid,
  });
  return { veto, owed: versions.find(({ paid }) => paid)?.origin !== "backfill" && !isDeleted(view), order };
}

export function reminder(view, id, partner) {
  const checkout = view.all("checkout").find((fact) => fact.id === id);
  if (!checkout) return unheard(view);
  const isTheirs = ({ email, customerId }) =>
    email === checkout.email || (customerId && customerId === checkout.customerId);
  const orders = view.all("order").filter(isTheirs);
  const veto = firstOf({
    "whose buyer has ordered since": orders.some(({ placedAt }) => placedAt >= checkout.createdAt),
    "from before liveSince": checkout.createdAt < view.liveSince,
    "without its link": partner === "sfmc" && !checkout.hasLink,
    "that is too old": partner === "sfmc" && view.now - checkout.at > DAY,
  });
  // An order that was imported since may count as placed since.
  const isOpen = !orders.some(({ createdAt }) => createdAt >= checkout.createdAt) && !isDeleted(view);
  return { veto, owed: isOpen && checkout.hasLink && view.now - checkout.at < DAY, checkout };
}
