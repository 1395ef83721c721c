import type { ShadowPeriod } from "@cartwire/catalog";
import { count } from "@cartwire/commands/output";
import { contractOf, type Destination } from "@cartwire/contracts";
import { workOf } from "@cartwire/operations";
import { type Broker, isPaused } from "@cartwire/runtime";
import { formerId, type Planned, type Transition } from "./changes.ts";

export function waitFor(events: number, destination: string): string {
  return `${count(events, "event")} ${events === 1 ? "waits" : "wait"} for ${destination}`;
}

async function* ofRemoval(broker: Broker, transition: Transition, id: string): AsyncGenerator<string> {
  const { queued, staged, deadLetters, expiresAt } = await workOf(
    broker,
    transition.namesBefore.keyOf("destination", id),
  );
  if (queued + staged > 0)
    yield `${waitFor(queued + staged, id)}, and will be kept until ${expiresAt?.slice(0, 10)} without being sent. See \`cartwire orphans\`.`;
  if (deadLetters > 0) yield `It leaves ${count(deadLetters, "dead letter")}.`;
  const type = transition.before?.destinations.find((one) => one.id === id)?.type;
  const heir = transition.after.destinations.find(
    (one) => one.type === type && !formerId(transition, "destination", one.id),
  );
  if (heir)
    yield `If ${heir.id} is the same destination, give it \`renamedFrom: ${id}\`. Otherwise it starts without the waiting work, and without the record of what has been sent.`;
}

function* ofGoingLive(destination: Destination, period: ShadowPeriod | undefined): Generator<string> {
  const { accepts, holdsConsent, startsJourneys } = contractOf(destination);
  yield "It goes live. Nobody is mailed for what has arrived so far.";
  if (holdsConsent) yield "It gets the customers and consents of the shadow period by itself.";
  if (accepts.includes("order") && !startsJourneys)
    yield `If the partner lacks the orders of the shadow period: \`cartwire replay --destination ${destination.id} --event 'order.*'${period ? ` --since ${period.since}` : ""} --yes\`.`;
}

export async function* destinationConsequences(
  broker: Broker,
  transition: Transition,
  { action, key: id, renamedFrom }: Planned,
  periods: Map<string, ShadowPeriod>,
): AsyncGenerator<string> {
  if (action === "remove") return yield* ofRemoval(broker, transition, id);
  const key = transition.namesAfter.keyOf("destination", id);
  const was = transition.before?.destinations.find(
    (one) => one.id === formerId(transition, "destination", id),
  );
  const now = transition.after.destinations.find((one) => one.id === id) as Destination;
  const { queued, staged } = await workOf(broker, key);

  if (renamedFrom) yield `It is ${renamedFrom} under a new id, with its records.`;
  if (was && was.type !== now.type)
    yield `It was a ${was.type} destination, and cannot read what waits or has failed.`;
  if (queued + staged > 0) {
    const fate = now.shadow ? "recorded and not sent" : `sent to ${id} as it is now set up`;
    yield `${waitFor(queued + staged, renamedFrom ?? id)}, and will be ${fate}.`;
  }
  if (await isPaused(broker, key)) yield "It stays paused.";
  if (now.shadow && !was?.shadow) yield "In shadow mode nothing reaches the partner.";
  if (was?.shadow && !now.shadow) yield* ofGoingLive(now, periods.get(key));
  if (now.renamedFrom && !renamedFrom && now.renamedFrom !== was?.renamedFrom) {
    const from = transition.namesAfter.keyOf("destination", now.renamedFrom);
    const left = from === key ? { queued: 0, staged: 0 } : await workOf(broker, from);
    if (left.queued + left.staged > 0)
      yield `${waitFor(left.queued + left.staged, now.renamedFrom)}, and will be moved here.`;
    else if (from !== key)
      yield `Its renamedFrom changes nothing: it takes over no queue or record of ${now.renamedFrom}.`;
  }
}
