import { INTERNAL_QUEUES, type TrailStep } from "@cartwire/contracts";
import { z } from "zod";

/** Worst first. */
export const Status = z.enum(["failed", "retrying", "waiting", "delivered", "skipped"]);
export type Status = z.infer<typeof Status>;

/** `resending` has been delivered, and a replay of it is being retried. */
type Lane = Status | "resending";

/** Where an event stands with each queue that it has reached. */
export type Lanes = Record<string, Lane>;

export type Step = Pick<TrailStep, "queue" | "for" | "outcome" | "reason" | "next">;

export function laneOf(step: Step): string {
  return step.for ?? step.queue;
}

function statusAfter(before: Lane | undefined, step: Step): Lane {
  if (step.outcome === "fail") return "failed";
  // A replay that finds nothing to do does not undo a delivery.
  if (before === "delivered" || before === "resending")
    return step.outcome === "retry" ? "resending" : "delivered";
  if (step.outcome === "retry") return "retrying";
  if (step.outcome === "skip") return "skipped";
  // A stage writes its step after handing on, so the destination's own may be there first.
  if (step.for) return before === undefined || before === "retrying" ? "waiting" : before;
  return step.reason === "staged" ? "waiting" : "delivered";
}

export function advance(lanes: Lanes, step: Step): Lanes {
  const after = { ...lanes, [laneOf(step)]: statusAfter(lanes[laneOf(step)], step) };
  for (const queue of step.next ?? []) after[queue] ??= "waiting";
  return after;
}

/** One of Cartwire's own queues counts only while the event is held up there. */
export function visibleLanes(lanes: Lanes): [string, Status][] {
  const all = Object.entries(lanes).map(([queue, lane]): [string, Status] => [
    queue,
    lane === "resending" ? "retrying" : lane,
  ]);
  const shown = all.filter(
    ([queue, status]) => !INTERNAL_QUEUES.includes(queue) || (status !== "delivered" && status !== "skipped"),
  );
  return shown.length > 0 ? shown : all.slice(-1);
}

export function overall(lanes: Lanes): Status {
  const present = visibleLanes(lanes).map(([, status]) => status);
  return Status.options.find((status) => present.includes(status)) ?? "waiting";
}

/** With a destination, the status is the one that the event has there. */
export function standsAs(
  lanes: Lanes,
  { destination, status }: { destination?: string; status?: Status },
): boolean {
  const own = destination
    ? visibleLanes(lanes).find(([queue]) => queue === destination)?.[1]
    : overall(lanes);
  return own !== undefined && own === (status ?? own);
}
