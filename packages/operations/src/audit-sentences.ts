import { type AuditEntry, isRecord } from "@cartwire/contracts";
import { count } from "./words/count.ts";

type Detail = AuditEntry["detail"];

const MAX_NAMED = 5;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function some(items: unknown[]): string {
  const more = items.length - MAX_NAMED;
  return items.slice(0, MAX_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Each part that the entry has, after its words. */
function parts(detail: Detail, words: Record<string, string>): string {
  return Object.entries(words)
    .flatMap(([key, word]) => (detail[key] === undefined ? [] : ` ${word} ${detail[key]}`))
    .join("");
}

const ofStore = (detail: Detail): string => ` of ${detail.store ?? "all stores"}`;

function letters(detail: Detail): string {
  const ids = listOf(detail.ids);
  const which = ids.length > 0 ? `dead letter${ids.length > 1 ? "s" : ""} ${some(ids)}` : "all dead letters";
  return which + parts(detail, { queue: "of", store: "from", reason: "for" });
}

function replayed(detail: Detail): string {
  const ids = listOf(detail.ids);
  const kind = detail.event && detail.event !== "*" ? `the ${detail.event} events` : "all events";
  const what = detail.order
    ? `order ${detail.order}`
    : ids.length > 0
      ? count(ids.length, "chosen event")
      : kind;
  const scope = parts(detail, {
    store: "of",
    since: "from",
    until: "until",
    fromSeq: "from sequence",
    destination: "to",
  });
  return `replayed ${what}${scope}${detail.force ? ", also what had been delivered" : ""}`;
}

function applied(detail: Detail): string {
  const verbs: Record<string, string> = { add: "added", remove: "removed", rename: "renamed" };
  const changes = listOf(detail.changes)
    .filter(isRecord)
    .map(({ action, key, fields }) => {
      const named = verbs[String(action)] || listOf(fields).length === 0 ? "" : ` (${some(listOf(fields))})`;
      return `${verbs[String(action)] ?? "changed"} ${key}${named}`;
    });
  return `applied a configuration${changes.length > 0 ? `, which ${some(changes)}` : ""}`;
}

function erased({ receipt }: AuditEntry, whom: string): string {
  const removed = Object.values(receipt?.removed ?? {}).reduce((sum, number) => sum + number, 0);
  const had = receipt?.destinations.length ? `. ${some(receipt.destinations)} had the data already` : "";
  return `erased ${whom}${receipt?.store ? ` of ${receipt.store}` : ""}, which removed ${count(removed, "stored item")}${had}`;
}

function person(ids: unknown[]): string {
  return ids.length > 0 ? `customer ${some(ids)}` : "a person";
}

const SHOP_JOBS: Record<string, string> = {
  reconcile: "reconciled the orders and customers",
  backfill: "loaded the history",
  "sync-webhooks": "synced the webhook subscriptions",
  verify: "verified the orders",
};
const MIGRATION: Record<string, string> = { begin: "began", cancel: "cancelled", done: "finished" };

const DEEDS: Record<string, (detail: Detail, entry: AuditEntry) => string> = {
  pause: (detail) => `paused ${detail.destination}`,
  resume: (detail) => `resumed ${detail.destination}`,
  retry: (detail) => `told ${detail.destination} to try again now`,
  replay: replayed,
  "events retry": (detail) =>
    `retried ${count(listOf(detail.ids).length, "event")}${parts(detail, { destination: "at" })}`,
  "dead-letters retry": (detail) => `retried ${letters(detail)}`,
  "dead-letters discard": (detail) => `discarded ${letters(detail)}`,
  "dead-letters retry --rejected": (detail) => `had the rejected requests${ofStore(detail)} verified again`,
  "dead-letters discard --rejected": (detail) => `discarded the rejected requests${ofStore(detail)}`,
  "export run": (detail) =>
    `started an export of the order files${ofStore(detail)}${parts(detail, { destination: "to" })}`,
  "export retry": (detail) =>
    `retried the owed order files${ofStore(detail)}${parts(detail, { destination: "to" })}`,
  "export resend": (detail) =>
    `asked for ${detail.name}${ofStore(detail)} to be sent to ${detail.destination} again`,
  "orphans move": (detail) => `moved the events of ${detail.queue} to ${detail.destination}`,
  "orphans purge": (detail) => `deleted the events of the removed destination ${detail.queue}`,
  "config apply": applied,
  "stores import": (detail) => `imported a sheet that changed ${some(listOf(detail.stores))}`,
  "stores secret": (detail) => `added a webhook secret to ${detail.store}`,
  "mapping change": (detail) => `changed ${detail.place} of ${detail.destination}`,
  "secrets rotate": () => "encrypted the stored credentials under a new key",
  "records migrate": (detail) => `${MIGRATION[String(detail.step)]} moving the records to MongoDB`,
  "alerts test": () => "asked for a test alert",
  send: (detail) => `posted a webhook with the topic ${detail.topic} in the name of ${detail.store}`,
  "privacy request": (detail) =>
    `asked for the data of ${person([detail.customerId ?? []].flat())}${ofStore(detail)}`,
  "privacy export": (detail) =>
    `read what is stored about ${person(listOf(detail.customerIds))}${parts(detail, { store: "of" })}`,
  "privacy erase": (_, entry) => erased(entry, person(entry.receipt?.customerIds ?? [])),
  "privacy erase shop": (_, entry) => erased(entry, "all data"),
  "files submit": (detail) => `submitted the delta of ${detail.region} for ${detail.date}`,
  "files skip": (detail) => `skipped the delta${parts(detail, { region: "of", date: "for" })}`,
  "shopify connect": (detail) => `connected ${detail.store} to Shopify`,
  "checkout-poller": (detail) => `polled the checkouts${ofStore(detail)}`,
  reconciler: (detail) =>
    `${SHOP_JOBS[String(detail.action)]}${ofStore(detail)}${parts(detail, { since: "since", day: "on" })}`,
};

/** An action without words of its own, such as a newer release's, is still told. */
export function describeAudit(entry: AuditEntry): string {
  const { actor, action, detail } = entry;
  const deed = Object.hasOwn(DEEDS, action) ? DEEDS[action]?.(detail, entry) : `ran ${action}`;
  return `${actor} ${deed}.`;
}
