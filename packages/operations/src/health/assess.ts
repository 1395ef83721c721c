import { ConcernId, ConcernKind, laterOf, pageOf, ROUTER_QUEUE, toNames } from "@cartwire/contracts";
import { z } from "zod";
import { describeFill } from "../storage/words.ts";
import type { Concern, Found } from "./concern.ts";
import { destinationConcerns } from "./destination-concerns.ts";
import { type Facts, type Observer, readFacts, workAt } from "./facts.ts";
import type { QueueFacts } from "./queues.ts";
import { storeConcerns } from "./store-concerns.ts";

/** Worst first. `idle` has delivered nothing yet, and `held-up` lies behind a queue that is in trouble. */
export const QueueState = z.enum([
  "stalled",
  "down",
  "owes-files",
  "paused",
  "retrying",
  "dead-letters",
  "held-up",
  "shadow",
  "waiting",
  "idle",
  "clear",
]);
export type QueueState = z.infer<typeof QueueState>;

export interface Health extends Facts {
  queues: (QueueFacts & { state: QueueState })[];
  /** Worst first. */
  attention: Concern[];
}

function storageConcerns({ storage }: Facts): Found[] {
  return storage
    .filter(({ isPressing }) => isPressing)
    .map((fill) => {
      const isFull = fill.bytes > 0.95 * fill.limitBytes;
      return {
        kind: "storage",
        part: fill.name,
        severity: isFull ? "critical" : "warning",
        title: `${fill.kind === "disk" ? "The disk" : fill.name} is ${isFull ? "full" : "filling up"}`,
        detail: `${describeFill(fill)} When it is full, work waits.`,
        remedy: fill.remedy,
      };
    });
}

function worstFirst(a: Found, b: Found): number {
  const rank = ({ severity, kind }: Found): number =>
    (severity === "critical" ? 0 : 100) + ConcernKind.options.indexOf(kind);
  return rank(a) - rank(b) || (a.since ?? "").localeCompare(b.since ?? "");
}

function stateOf(one: QueueFacts, attention: Concern[]): QueueState {
  const has = (kind: ConcernKind, severity?: string, queue = one.queue): boolean =>
    attention.some(
      (found) =>
        found.destination === queue && found.kind === kind && found.severity === (severity ?? found.severity),
    );
  const upstream = one.type ? [ROUTER_QUEUE, one.stage ?? ROUTER_QUEUE] : [];
  const holds: Record<QueueState, boolean | undefined> = {
    stalled: has("stalled"),
    down: has("failing", "critical") || has("batch-failing"),
    "owes-files": has("file-owed"),
    paused: one.paused,
    retrying: has("failing"),
    "dead-letters": one.deadLetters > 0,
    "held-up": upstream.some(
      (queue) => has("stalled", "critical", queue) || has("failing", "critical", queue),
    ),
    shadow: one.shadow,
    waiting: one.waiting > 0,
    idle: !one.lastSuccessAt,
    clear: true,
  };
  return QueueState.options.find((state) => holds[state]) ?? "clear";
}

/** Setting an event aside for a file or a batch is no success yet. */
function lastSuccessOf(facts: Facts, one: QueueFacts): string | undefined {
  if (one.staged === undefined) return one.lastSuccessAt;
  const files = facts.files.filter(
    ({ destination, lastFile }) => destination === one.queue && !lastFile?.shadow,
  );
  const times = [
    ...files.map(({ lastFile }) => lastFile?.sentAt),
    ...workAt(facts, one.queue).map(({ lastSuccessAt }) => lastSuccessAt),
  ];
  return one.shadow ? undefined : times.reduce((latest, time) => laterOf(latest, time), undefined);
}

/** The one judgement of the system's health, for the console, `cartwire status`, the metrics and the alerts. */
export async function assess(observer: Observer): Promise<Health> {
  const facts = await readFacts(observer);
  const attention = [...destinationConcerns(facts), ...storeConcerns(facts), ...storageConcerns(facts)]
    .sort(worstFirst)
    .map((found) => ({
      ...found,
      stores: found.stores ?? (found.store ? [found.store] : []),
      page: pageOf(toNames(facts.names, ConcernId, found)),
    }));
  const queues = facts.queues
    .map((one) => ({ ...one, lastSuccessAt: lastSuccessOf(facts, one) }))
    .map((one) => ({ ...one, state: stateOf(one, attention) }));
  return { ...facts, queues, attention };
}
