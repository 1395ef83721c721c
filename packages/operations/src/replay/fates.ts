import {
  type DestinationContract,
  entityKind,
  isVersion,
  sameContent,
  type TrailStep,
} from "@cartwire/contracts";
import { laneOf } from "../events/lanes.ts";
import type { Sibling } from "../events/versions.ts";

export const SEND = "send";

/** A skip for one of these shows that the partner has the event's content. */
const HAS_IT = /^(already-|unchanged$|consent-stands$)/;

export interface Replayed {
  destination: string;
  contract: Partial<DestinationContract>;
  shadow?: boolean;
  force: boolean;
  /** Undefined for an event that is not replayed there. Otherwise `send`, or why the routes hold it back. */
  verdictOf(one: Sibling): Promise<string | undefined>;
  /** Why the destination's own service would skip it. */
  refusalOf(one: Sibling): Promise<string | undefined>;
}

function stepsAt({ steps }: Sibling, destination: string): TrailStep[] {
  return steps.filter((step) => laneOf(step) === destination && !step.for);
}

function showsItIsThere({ outcome, reason }: TrailStep): boolean {
  return outcome === "done" ? reason !== "staged" : outcome === "skip" && HAS_IT.test(reason);
}

function standing(one: Sibling, destination: string): "had" | "on-its-way" | "tried" | undefined {
  const lane = one.row.lanes[destination];
  if (lane === "waiting" || lane === "retrying") return "on-its-way";
  const own = stepsAt(one, destination);
  if (own.some(showsItIsThere)) return "had";
  return own.some(({ outcome, calls }) => outcome === "fail" && calls) ? "tried" : undefined;
}

/** What versions are compared within. A consent event is no whole customer, and some events have no versions. */
function lineageOf({ event, original, summary }: Sibling, { contract }: Replayed): string {
  if (contract.keepsEveryEvent || !entityKind(event)) return summary.eventId;
  return event === "customer.consent_updated" && !contract.actsOnce ? original.head.topic : "";
}

/** A journey or an announcement: the first version that is fit for one has it, unless it has been had. */
async function once(all: Sibling[], replayed: Replayed, fates: Map<string, string>): Promise<void> {
  const { destination, force } = replayed;
  const isFired = ({ steps }: Sibling): boolean =>
    steps.some(({ queue, outcome }) => queue === destination && outcome === "done");
  let isDone = !force && all.some(isFired);
  for (const one of all.filter(({ summary }) => fates.get(summary.eventId) === SEND)) {
    const isOnItsWay = standing(one, destination) === "on-its-way" && !force;
    const fate = isOnItsWay
      ? "on-its-way"
      : ((await replayed.refusalOf(one)) ?? (isDone ? "already-triggered" : SEND));
    isDone ||= fate === SEND || isOnItsWay;
    fates.set(one.summary.eventId, fate);
  }
}

async function newestOnly(all: Sibling[], replayed: Replayed, fates: Map<string, string>): Promise<void> {
  const { destination, contract, force } = replayed;
  const chosen = all.filter(({ summary }) => fates.get(summary.eventId) === SEND);
  const { gathers } = contract;
  const known = [...all.filter((one) => standing(one, destination)), ...(gathers ? chosen : [])];
  let newest = known.reduce((version, one) => (one.version > version ? one.version : version), "");
  // A receiver of JSON wants `order.paid` even after an equal `order.updated`.
  const contentOf = ({ version, event }: Sibling): string =>
    version.slice(-16) + (contract.takesJson ? event : "");
  const held = new Set(force ? [] : all.filter((one) => standing(one, destination) === "had").map(contentOf));

  async function fateOf(one: Sibling): Promise<string> {
    if (one.version < newest && !sameContent(one.version, newest)) return "superseded";
    if (standing(one, destination) === "on-its-way" && (!force || gathers)) return "on-its-way";
    if (held.has(contentOf(one))) return "already-delivered";
    if (one.version < newest && !contract.takesJson) return "superseded";
    return (await replayed.refusalOf(one)) ?? SEND;
  }
  for (const one of chosen) {
    const fate = await fateOf(one);
    fates.set(one.summary.eventId, fate);
    if (fate !== SEND) continue;
    if (one.version > newest) newest = one.version;
    if (!force || !contract.takesJson) held.add(contentOf(one));
  }
}

/**
 * A profile is written from all that is known of its customer, whichever of their events is in hand. So one write
 * brings everything that came since the last, and with force each event writes the newest profile again.
 */
async function asOneProfile(all: Sibling[], replayed: Replayed, fates: Map<string, string>): Promise<void> {
  const { destination, force } = replayed;
  const writes = all.flatMap((one) => stepsAt(one, destination).filter(showsItIsThere));
  const writtenAt =
    writes
      .map(({ at }) => at)
      .sort()
      .at(-1) ?? "";
  const held = all.filter(({ summary }) => summary.receivedAt <= writtenAt);
  const isOutdated = (one: Sibling): boolean =>
    all.some(
      (other) =>
        lineageOf(other, replayed) === lineageOf(one, replayed) &&
        other.version > one.version &&
        !sameContent(other.version, one.version),
    );
  const isLacking = (one: Sibling): boolean =>
    !isOutdated(one) && !held.some((other) => !isOutdated(other) && sameContent(other.version, one.version));
  const isComing = all.some((one) => standing(one, destination) === "on-its-way");
  const rewrites = force && all.some(isVersion) && !all.some(({ event }) => event === "customer.deleted");

  function whyNot(one: Sibling): string {
    if (isOutdated(one)) return "superseded";
    if (!isLacking(one)) return "already-delivered";
    return isComing ? "on-its-way" : "merged";
  }
  let isDue = !isComing && all.some(isLacking);
  const chosen = all.filter(({ summary }) => fates.get(summary.eventId) === SEND);
  // The write is counted for an event that has something to bring.
  for (const one of chosen.sort((a, b) => Number(isLacking(b)) - Number(isLacking(a)))) {
    const fate = rewrites || isDue ? ((await replayed.refusalOf(one)) ?? SEND) : whyNot(one);
    isDue &&= fate !== SEND;
    fates.set(one.summary.eventId, fate);
  }
}

/**
 * Plays a replay through for one entity at one destination, by the rules that the adapters share and by what the
 * trail says that each has had. Gives `send` or the reason for a skip, by event id.
 */
export async function fatesOf(siblings: Sibling[], replayed: Replayed): Promise<Map<string, string>> {
  const fates = new Map<string, string>();
  for (const one of siblings) {
    const verdict = await replayed.verdictOf(one);
    if (verdict) fates.set(one.summary.eventId, verdict);
  }
  const { holdsConsent, actsOnce } = replayed.contract;
  if (holdsConsent && entityKind(siblings[0]?.event) === "customer")
    await asOneProfile(siblings, replayed, fates);
  else
    for (const lineage of new Set(siblings.map((one) => lineageOf(one, replayed)))) {
      const own = siblings.filter((one) => lineageOf(one, replayed) === lineage);
      await (actsOnce ? once : newestOnly)(own, replayed, fates);
    }
  for (const [eventId, fate] of fates) if (fate === SEND && replayed.shadow) fates.set(eventId, "shadowed");
  return fates;
}
