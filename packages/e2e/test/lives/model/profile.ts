import { latest } from "./time.ts";

/** A field is what the newest version that states it says. */
export function field(view, name) {
  return latest(view.all("customer").filter(({ fields }) => fields[name] !== undefined))?.fields[name];
}

export function addresses(view) {
  return [...new Set(view.all("customer").flatMap(({ fields }) => fields.email ?? []))];
}

export const isDeleted = (view) => view.all("deletion").length > 0;

/** The entries since Cartwire's records last expired: those of 30 days, or only those of 400. */
export function sinceExpiry(view, days = 30) {
  return view.facts.slice(
    view.facts.findLastIndex((fact) => fact.kind === "expiry" && fact.days >= days) + 1,
  );
}

/** Whether records that Cartwire had of this shopper have expired. */
export function isForgotten(view, days = 30) {
  return view.facts.slice(0, view.facts.length - sinceExpiry(view, days).length).some(({ at }) => at);
}
