import { entityKind, INBOX, isoTime, TRAIL, type TrailStep } from "@cartwire/contracts";
import { z } from "zod";
import { eventKey } from "../index-store/event-keys.ts";
import type { Row } from "../index-store/event-table.ts";
import { stepsIn } from "../index-store/read-trail.ts";
import type { Session } from "../session.ts";
import { laneOf, overall, Status, visibleLanes } from "./lanes.ts";
import { MASK } from "./mask.ts";
import { type Original, readOriginal } from "./original.ts";

const MAX_BATCHES = 64;

const maybe = z.string().optional();

export const EventSummary = z.object({
  eventId: z.string(),
  correlationId: z.string(),
  store: maybe,
  event: maybe,
  entityId: maybe,
  name: maybe,
  customerId: maybe,
  email: maybe,
  origin: maybe,
  receivedAt: z.string(),
  status: Status,
  destinations: z.array(
    z.object({ id: z.string(), status: Status, reason: maybe, detail: maybe, file: maybe }),
  ),
});
export type EventSummary = z.infer<typeof EventSummary>;

export interface Loaded {
  summary: EventSummary;
  steps: TrailStep[];
  /** Absent once it has aged out or been erased, and for what never was a webhook. */
  original?: Original;
}

/** Reads events by their rows. Neighbours share trail messages, so each of those is fetched once. */
export function eventLoader({ broker, masked }: Session): (row: Row) => Promise<Loaded | undefined> {
  const { streams } = broker.manager;
  const batches = new Map<number, Promise<TrailStep[]>>();
  function batch(seq: number): Promise<TrailStep[]> {
    const steps =
      batches.get(seq) ??
      streams.getMessage(TRAIL.name, { seq }).then((message) => (message ? stepsIn(message.data) : []));
    batches.set(seq, steps);
    if (batches.size > MAX_BATCHES) batches.delete(batches.keys().next().value as number);
    return steps;
  }

  return async (row) => {
    const isOwn = ({ eventId }: { eventId: string }): boolean => eventKey(eventId) === row.key;
    const seq = row.inboxSeqs.at(-1);
    const [stored, batched] = await Promise.all([
      seq ? streams.getMessage(INBOX.name, { seq }) : null,
      Promise.all(row.trailSeqs.map(batch)),
    ]);
    const original = (stored ? [readOriginal(stored.data)] : []).find(({ head }) => isOwn(head));
    const steps = batched.flat().filter(isOwn);
    const first = original?.head ?? steps[0];
    if (!first) return undefined;

    const destinations = visibleLanes(row.lanes).map(([id, status]) => {
      const own = steps.filter((step) => laneOf(step) === id && !(step.for && step.outcome === "done"));
      const last =
        (status === "delivered" &&
          own.findLast((step) => step.outcome === "done" && step.reason !== "staged")) ||
        own.at(-1);
      const file = own.findLast(({ reason }) => reason === "exported")?.detail;
      return { id, status, reason: last?.reason, detail: last?.detail, file };
    });
    const { name, customerId, emails = [], id } = original?.identity ?? {};
    // A raw event's fields can hold anything, and so can a name that is not an order's or a checkout's.
    const kind = entityKind(first.event);
    const shown = (value: string | undefined, isKnown: boolean): string | undefined =>
      masked && value && !isKnown ? MASK : value;
    const summary = {
      ...first,
      entityId: shown(id, kind !== undefined) ?? steps.find(({ entityId }) => entityId)?.entityId,
      name: shown(name, kind === "order" || kind === "checkout"),
      customerId: shown(customerId, kind !== undefined),
      email: shown(emails[0], false),
      receivedAt: original?.head.receivedAt ?? isoTime(row.at),
      status: overall(row.lanes),
      destinations,
    };
    return { summary, steps, original };
  };
}
