import { isoTime, laterOf, MINUTE } from "@cartwire/contracts";
import { count } from "../words/count.ts";
import type { Found } from "./concern.ts";
import type { Facts } from "./facts.ts";
import type { StoreFacts } from "./stores.ts";

/** A poll counts as missing after this many of its intervals, and never in less than a quarter of an hour. */
const MISSED_POLLS = 3;
const POLLS: Record<string, { what: string; command: string; service: string }> = {
  checkouts: { what: "checkout poll", command: "checkouts poll", service: "checkout-poller" },
  reconcile: { what: "reconciliation", command: "reconcile", service: "reconciler" },
};

/** Anybody can claim to be a store, so nothing here quotes a request. */
function* ofWebhooks(
  { store, badSignatures, tooLarge, quietSince }: StoreFacts,
  name: string,
): Generator<Found> {
  if (badSignatures) {
    const { count: events, firstAt, reason, goesOn } = badSignatures;
    yield {
      kind: "rejected",
      store,
      severity: goesOn ? "critical" : "warning",
      title: goesOn
        ? `The webhooks of ${name} are being rejected`
        : `${count(events, "rejected request")} of ${name} have not been taken in`,
      since: firstAt,
      detail:
        reason === "stale-timestamp"
          ? "Their signatures are good, and their signed times too far off. Check the clock and inbound.toleranceSeconds."
          : "Their signatures fit none of its webhookSecrets.",
      reason,
      events,
      remedy: goesOn
        ? "Correct the secret, and then take the kept requests in. A shop deletes subscriptions that keep failing."
        : "Newer webhooks pass. Take the genuine ones in, and discard the rest.",
      command: `cartwire dead-letters retry --rejected --store ${name}`,
    };
  }
  if (tooLarge)
    yield {
      kind: "rejected",
      store,
      part: "too-large",
      severity: "warning",
      title: `${name} has sent ${count(tooLarge.count, "webhook")} too large to take`,
      since: tooLarge.firstAt,
      detail: "A webhook was larger than CARTWIRE_MAX_BODY_BYTES or than NATS takes, and got 413.",
      events: tooLarge.count,
      remedy: "Raise the limit, and then reconcile.",
      command: `cartwire reconcile --store ${name}`,
    };
  if (quietSince && !badSignatures?.goesOn)
    yield {
      kind: "quiet",
      store,
      severity: "warning",
      title: `${name} has gone quiet`,
      since: quietSince,
      detail: `${name} has sent nothing since ${quietSince}. Check its subscriptions.`,
      remedy: "If the shop has had orders, restore its subscriptions and reconcile.",
      command: `cartwire shopify webhooks sync --store ${name}`,
    };
}

export function* storeConcerns({
  stores,
  outline,
  work,
  verifications,
  names,
  now,
}: Facts): Generator<Found> {
  for (const one of stores) yield* ofWebhooks(one, names.nameOf("store", one.store));

  for (const { id: store, polls = [] } of outline.stores) {
    const name = names.nameOf("store", store);
    for (const { job, minutes } of polls.filter(({ minutes }) => minutes > 0)) {
      const { failingSince, lastError, lastSuccessAt, nextAttemptAt } =
        work.get(`poll.${job}.${store}`) ?? {};
      const triedAt = laterOf(lastSuccessAt, lastError?.at);
      const isMissing = triedAt && triedAt < isoTime(now - Math.max(15, MISSED_POLLS * minutes) * MINUTE);
      const poll = POLLS[job];
      if (!poll || !(failingSince || isMissing)) continue;
      yield {
        kind: "poll-failing",
        store,
        part: job,
        severity: "warning",
        title: `The ${poll.what} of ${name} ${isMissing ? "has stopped" : "is failing"}`,
        since: failingSince ?? triedAt,
        detail: isMissing
          ? `Nothing has tried it since. Is the ${poll.service} running, and the app still installed?`
          : (lastError?.detail ?? ""),
        nextAttemptAt: isMissing ? undefined : nextAttemptAt,
        remedy: "It goes on from where it stopped. `cartwire doctor` checks the shop's token and scopes.",
        command: `cartwire ${poll.command} --store ${name}`,
      };
    }
  }

  for (const { store, day, unexplained, checkedAt, examples } of verifications) {
    if (unexplained === 0 || !outline.stores.some(({ id }) => id === store)) continue;
    const name = names.nameOf("store", store);
    yield {
      kind: "unexplained",
      store,
      part: day,
      severity: "critical",
      title: `${name} has ${count(unexplained, "order")} of ${day} that nothing accounts for`,
      since: checkedAt,
      detail: examples
        .slice(0, 1)
        .map(({ order, detail }) => `Order ${order}: ${detail}`)
        .join(),
      events: unexplained,
      remedy: "A reconciliation fetches what never came. Then verify the day again.",
      command: `cartwire reconcile --store ${name} --since ${day}`,
    };
  }
}
