import { INTERNAL_QUEUES, isoTime, MINUTE, NOTIFIER_QUEUE } from "@cartwire/contracts";
import { total } from "../backlogs.ts";
import { count } from "../words/count.ts";
import { earliest, type Found } from "./concern.ts";
import type { Facts } from "./facts.ts";
import type { QueueFacts } from "./queues.ts";

/** Every file is owed for a moment after its cutoff. */
const USUAL_EXPORT_MS = 15 * MINUTE;

/** By the reason of the last failure. */
const REMEDIES: [RegExp, string][] = [
  [/^http-401$/, "The partner refuses the credentials. Apply new ones, and the events go out by themselves."],
  [
    /^login-(failed|refused)$/,
    "The login fails. Unless the partner is down, correct the credentials or the login's URL. The events then go out by themselves.",
  ],
  [
    /^http-403$/,
    "The partner refuses the credentials for this call. Grant them the missing right or apply new ones, and the events go out by themselves.",
  ],
  [
    /^http-(30[18]|40[45]|410)$/,
    "The partner takes no such call at this address. Correct the destination's URL, paths or ids, and the events go out by themselves.",
  ],
  [
    /^unknown-event-key$/,
    "Only this journey waits. Define an event with that key in Marketing Cloud, or correct the destination's accountId, and it goes out by itself.",
  ],
];

/** A partner also answers so for one record. Only an open breaker shows that it refuses the others too. */
const DENIAL = /^http-(30[18]|40[345]|410)$/;

function remedyFor(reason: string, isDown: boolean): string {
  if (DENIAL.test(reason) && !isDown) {
    const suspect =
      reason === "http-403" ? "the credentials' rights" : "the destination's URL, paths and ids";
    return `The refusal may concern this record alone. If so, it becomes a dead letter once another record passes. If others are refused too, check ${suspect}.`;
  }
  return (
    REMEDIES.find(([pattern]) => pattern.test(reason))?.[1] ??
    "Nothing is lost. The events go out by themselves when the cause is gone."
  );
}

function describeFailing(
  { queue, breaker, lastError }: QueueFacts,
  name: string,
): Pick<Found, "title" | "remedy"> {
  if (lastError?.reason === "storage")
    return {
      title: `${name} is waiting for storage`,
      remedy:
        "The partner is not at fault. Mend the storage that the cause names, and the events go out by themselves.",
    };
  const state = breaker === "open" ? "is down" : "is retrying after failures";
  return {
    title: queue === NOTIFIER_QUEUE ? "Alerts are not going out" : `${name} ${state}`,
    remedy: remedyFor(lastError?.reason ?? "", breaker === "open"),
  };
}

function* ofQueue(one: QueueFacts, name: string): Generator<Found> {
  const { queue: destination, stores, waiting: events, lastError, nextAttemptAt } = one;
  const about = { destination, stores, events };
  const retry = { command: one.type && `cartwire retry ${name}`, nextAttemptAt };
  if (one.stalledSince)
    yield {
      ...about,
      kind: "stalled",
      severity: "critical",
      title: `${name} has stalled`,
      since: one.stalledSince,
      detail: `${name} has ${events} waiting, and has not moved on. Is its service running?`,
      remedy: "Start its service, or restart it if its /readyz fails.",
    };
  const isDown = one.breaker === "open";
  if (isDown || one.retryAt !== undefined)
    yield {
      ...about,
      ...retry,
      kind: "failing",
      severity: isDown ? "critical" : "warning",
      ...describeFailing(one, name),
      since: earliest([one.failingSince, isDown ? undefined : one.oldestWaitingAt]),
      detail: lastError?.detail ?? lastError?.reason ?? "Its last attempts have failed.",
      reason: lastError?.reason,
    };
  if (one.paused)
    yield {
      ...about,
      kind: "paused",
      severity: "warning",
      title: `${name} is paused`,
      since: one.oldestWaitingAt,
      detail: "An operator has paused it. The audit log says who.",
      remedy: "Its events wait until it is resumed.",
      command: `cartwire resume ${name}`,
    };
}

function* ofBatch({ work }: Facts, one: QueueFacts, name: string): Generator<Found> {
  const { failingSince, lastError, nextAttemptAt } = work.get(`batch.${one.queue}`) ?? {};
  if (!failingSince || one.shadow) return;
  yield {
    kind: "batch-failing",
    destination: one.queue,
    severity: "critical",
    title: `${name} cannot send its batch`,
    since: failingSince,
    detail: lastError?.detail ?? "",
    events: one.staged,
    nextAttemptAt: one.paused ? undefined : nextAttemptAt,
    remedy: "Nothing is lost. The batch is tried again, and later events wait behind it.",
    command: `cartwire retry ${name}`,
  };
}

function* ofFiles(
  { files, work, now }: Facts,
  { queue, paused }: QueueFacts,
  name: string,
): Generator<Found> {
  const owing = files.flatMap(({ destination, store, staged, owed }) => {
    if (destination !== queue || !owed) return [];
    const health = work.get(`export.${queue}.${store}`);
    const failure = health?.failingSince && health.failingSince >= owed.since ? health : undefined;
    const isOverdue = isoTime(now) >= owed.warnAt || now - Date.parse(owed.since) > USUAL_EXPORT_MS;
    return failure || paused || isOverdue ? [{ store, staged, failure, ...owed }] : [];
  });
  if (owing.length === 0) return;
  const deadline = earliest(owing.map((one) => one.deadline)) ?? "";
  const [error] = owing
    .flatMap(({ failure }) => failure?.lastError ?? [])
    .sort((a, b) => b.at.localeCompare(a.at));
  const whose = `${owing.length === 1 ? "file" : "files"} of ${count(owing.length, "store")}`;
  yield {
    kind: "file-owed",
    destination: queue,
    severity: "critical",
    title: isoTime(now) > deadline ? `${name} is late with the ${whose}` : `${name} owes the ${whose}`,
    since: earliest(owing.map(({ since }) => since)),
    detail: paused
      ? "The destination is paused."
      : (error?.detail ?? "No export has finished. Are the cdp-order-adapter and the router running?"),
    stores: owing.map(({ store }) => store),
    events: total(owing.map(({ staged }) => staged)),
    deadline,
    nextAttemptAt: paused ? undefined : earliest(owing.map(({ failure }) => failure?.nextAttemptAt)),
    remedy:
      "The orders are kept, and each file goes out when the cause is gone. Tell the CDP if it will be late.",
    command: `cartwire ${paused ? "resume" : "retry"} ${name}`,
  };
}

export function* destinationConcerns(facts: Facts): Generator<Found> {
  const nameOf = (key: string): string => facts.names.nameOf("destination", key);
  const inUse = facts.queues.filter(({ queue, type }) => type || INTERNAL_QUEUES.includes(queue));
  for (const one of inUse) {
    yield* ofQueue(one, nameOf(one.queue));
    yield* ofBatch(facts, one, nameOf(one.queue));
    yield* ofFiles(facts, one, nameOf(one.queue));
  }

  for (const {
    queue,
    reason,
    count: events,
    firstAt,
    lastDetail,
    stores,
    withdrawals,
  } of facts.deadLetters) {
    if (!inUse.some((one) => one.queue === queue)) continue;
    const optOuts = withdrawals > 0 ? `, with ${count(withdrawals, "opt-out")} among them` : "";
    yield {
      kind: "dead-letters",
      destination: queue,
      part: reason,
      severity: withdrawals > 0 ? "critical" : "warning",
      title: `${nameOf(queue)} has ${count(events, "dead letter")} for ${reason}${optOuts}`,
      since: firstAt,
      detail: lastDetail,
      reason,
      stores,
      events,
      remedy: "They are not tried again by themselves. Mend the cause, and then retry them.",
      command: `cartwire dead-letters retry --all --queue ${nameOf(queue)} --reason ${reason}`,
    };
  }

  for (const { destination, queued, staged, deadLetters, expiresAt } of facts.orphans)
    yield {
      kind: "orphans",
      destination,
      severity: "warning",
      title: `Events wait for ${nameOf(destination)}, which is gone`,
      detail: "It was removed from the configuration, or given a new id without renamedFrom.",
      events: queued + staged + deadLetters,
      deadline: expiresAt,
      remedy: "Move them to another destination, or purge them. Otherwise they age out.",
      command: `cartwire orphans move ${nameOf(destination)} DESTINATION`,
    };
}
